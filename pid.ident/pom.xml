<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pid.workbench</groupId>
    <artifactId>pid.parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>pid.ident</artifactId>
  <description>From signals to the models that they allow</description>

  <dependencies>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Fits run long enough to gain from the optimising compiler. -->
          <argLine>-XX:+UseSerialGC</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pid.workbench</groupId>
    <artifactId>pid.parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>pid.optimizers</artifactId>
  <description>Optimizer services</description>

  <dependencies>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.sim</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.tuner</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

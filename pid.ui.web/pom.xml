<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pid.workbench</groupId>
    <artifactId>pid.parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>pid.ui.web</artifactId>
  <description>A local page for tuning a loop</description>

  <dependencies>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.core</artifactId>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.workbench</artifactId>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.report</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../examples</directory>
        <targetPath>web/examples</targetPath>
        <includes>
          <include>oven-step.csv</include>
          <include>cascade.toml</include>
          <include>column.toml</include>
          <include>cone.toml</include>
          <include>dead-time.toml</include>
          <include>stage.toml</include>
          <include>tank.toml</include>
          <include>uncertain.toml</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>

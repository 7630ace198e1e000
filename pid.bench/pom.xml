<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pid.workbench</groupId>
    <artifactId>pid.parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>pid.bench</artifactId>
  <description>Benchmarks</description>

  <dependencies>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.core</artifactId>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.plants</artifactId>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.costs</artifactId>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.regions</artifactId>
    </dependency>
    <dependency>
      <groupId>pid.workbench</groupId>
      <artifactId>pid.optimizers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
    </dependency>
  </dependencies>
</project>

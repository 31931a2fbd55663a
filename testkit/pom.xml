<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.epiloom</groupId>
    <artifactId>epiloom-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>epiloom-testkit</artifactId>
  <description>The contract that every plugin must pass</description>

  <dependencies>
    <dependency>
      <groupId>org.epiloom</groupId>
      <artifactId>epiloom-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.epiloom</groupId>
      <artifactId>epiloom-numerics</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.epiloom</groupId>
    <artifactId>epiloom-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>epiloom-numerics</artifactId>
  <description>Integrators, fitters, losses, uncertainty methods and metrics</description>

  <dependencies>
    <dependency>
      <groupId>org.epiloom</groupId>
      <artifactId>epiloom-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.epiloom</groupId>
      <artifactId>epiloom-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.epiloom</groupId>
      <artifactId>epiloom-fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

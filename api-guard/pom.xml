<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.meterwave</groupId>
    <artifactId>meterwave</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>api-guard</artifactId>
  <description>Fails the build on a break of the released Java API.</description>

  <properties>
    <module.name>org.meterwave.guard</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.meterwave</groupId>
      <artifactId>testbed</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.meterwave</groupId>
    <artifactId>meterwave</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>meters</artifactId>
  <description>The smart meter, its load and its power supply, and the distribution grid.</description>

  <properties>
    <module.name>org.meterwave.meters</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.meterwave</groupId>
      <artifactId>settings</artifactId>
    </dependency>
    <dependency>
      <groupId>org.meterwave</groupId>
      <artifactId>mms-stack</artifactId>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.caucus</groupId>
    <artifactId>caucus-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>caucus-icarl-demo</artifactId>
  <description>The experiments and their training stack.</description>

  <properties>
    <module.name>dev.caucus.demo</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.caucus</groupId>
      <artifactId>caucus-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.caucus</groupId>
      <artifactId>caucus-memory</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.caucus</groupId>
      <artifactId>caucus-data</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.caucus</groupId>
      <artifactId>caucus-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.caucus</groupId>
      <artifactId>caucus-embed</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>tw.edu.ntu.csie</groupId>
      <artifactId>libsvm</artifactId>
      <version>3.24</version>
    </dependency>
  </dependencies>
</project>

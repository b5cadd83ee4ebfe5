<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches japicmp for .ci/api. It is no part of the build. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sylva</groupId>
    <artifactId>sylva-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>sylva-api-check</artifactId>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
    </dependency>
  </dependencies>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sylva</groupId>
    <artifactId>sylva-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>sylva-treebanks</artifactId>
  <description>Treebank readers, the column store, the index and search.</description>

  <dependencies>
    <dependency>
      <groupId>sylva</groupId>
      <artifactId>sylva-automata</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.collections</groupId>
      <artifactId>eclipse-collections</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>sylva</groupId>
          <artifactId>sylva-logic</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>

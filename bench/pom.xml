<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sylva</groupId>
    <artifactId>sylva-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>sylva-bench</artifactId>
  <description>Benchmarks, the comparison with Tregex, and fuzzing. Never shipped: CoreNLP is under the GPL.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>sylva</groupId>
      <artifactId>sylva-treebanks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>sylva</groupId>
      <artifactId>sylva-parser</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>edu.stanford.nlp</groupId>
      <artifactId>stanford-corenlp</artifactId>
      <version>4.5.10</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>sylva-bench</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>

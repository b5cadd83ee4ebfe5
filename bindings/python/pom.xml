<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sylva</groupId>
    <artifactId>sylva-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>sylva-python</artifactId>
  <packaging>pom</packaging>
  <description>The Python package, as a wheel with the command's jar inside.</description>

  <dependencies>
    <dependency>
      <groupId>sylva</groupId>
      <artifactId>sylva-repl</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>src/build/java/Wheel.java</argument>
                <argument>${project.version}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

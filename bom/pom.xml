<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- This is the root pom's parent, not its child, so that importing it settles the versions of no other library. -->
  <groupId>org.muster</groupId>
  <artifactId>muster-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <description>The versions of Muster's libraries, for other projects to import.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-hmm-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-cpu-simd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-gpu</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-data</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-models</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-inference</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-analysis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-report</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.muster</groupId>
        <artifactId>muster-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <!-- The plugins that also run on this pom. -->
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.muster</groupId>
    <artifactId>muster</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>muster-spark</artifactId>
  <description>N-mixture models of counts that are partitioned over Apache Spark.</description>

  <properties>
    <spark.version>4.3.0</spark.version>
    <argLine>${muster.simd.argLine} "@${project.basedir}/jvm.options"</argLine>
    <muster.cluster.test>ClusterIT</muster.cluster.test>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.muster</groupId>
      <artifactId>muster-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.muster</groupId>
      <artifactId>muster-cpu-simd</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <!-- Spark gets the versions that it was built with, where the rest of Muster names others. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>com.fasterxml.jackson.core</groupId>
        <artifactId>jackson-core</artifactId>
        <version>2.21.2</version>
      </dependency>
      <dependency>
        <groupId>commons-io</groupId>
        <artifactId>commons-io</artifactId>
        <version>2.22.0</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <profiles>
    <!-- spark/run has no installation of Spark, so its class path takes in what is provided. -->
    <profile>
      <id>launcher</id>
      <activation>
        <property>
          <name>launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <configuration>
                  <includeScope>test</includeScope>
                  <excludeGroupIds>org.junit,net.jqwik,org.assertj,net.bytebuddy,org.opentest4j,org.apiguardian</excludeGroupIds>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- The one jar for spark-submit. It leaves out what Spark itself has. -->
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <version>3.6.1</version>
            <executions>
              <execution>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <shadedArtifactAttached>true</shadedArtifactAttached>
                  <shadedClassifierName>all</shadedClassifierName>
                  <createDependencyReducedPom>false</createDependencyReducedPom>
                  <artifactSet>
                    <excludes>
                      <exclude>com.fasterxml.jackson.core:*</exclude>
                      <exclude>commons-*:*</exclude>
                      <exclude>org.apache.commons:commons-compress</exclude>
                      <exclude>org.apache.commons:commons-lang3</exclude>
                      <exclude>org.apache.commons:commons-math3</exclude>
                    </excludes>
                  </artifactSet>
                  <filters>
                    <filter>
                      <artifact>*:*</artifact>
                      <excludes>
                        <exclude>**/module-info.class</exclude>
                        <exclude>META-INF/MANIFEST.MF</exclude>
                      </excludes>
                    </filter>
                  </filters>
                  <transformers>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/LICENSE</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/NOTICE</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                      <mainClass>org.muster.spark.internal.command.SparkMain</mainClass>
                    </transformer>
                  </transformers>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>extended</id>
      <build>
        <plugins>
          <!-- The tests' clusters have Spark's jars alone, so that Muster reaches them only in that one. -->
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>build-classpath</goal>
                </goals>
                <configuration>
                  <includeScope>test</includeScope>
                  <excludeGroupIds>org.muster,org.ejml,info.picocli,org.junit,net.jqwik,org.assertj</excludeGroupIds>
                  <excludeArtifactIds>commons-rng-simple,commons-rng-sampling,commons-numbers-gamma,commons-statistics-descriptive,commons-statistics-distribution,commons-statistics-ranking,fastcsv,fastdoubleparser</excludeArtifactIds>
                  <outputFile>${project.build.directory}/spark-classpath.txt</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>cluster</id>
                <phase>integration-test</phase>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>${muster.cluster.test}</test>
                  <systemPropertyVariables>
                    <muster.jar>${project.build.directory}/${project.build.finalName}-all.jar</muster.jar>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

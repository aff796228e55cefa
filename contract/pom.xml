<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.muster</groupId>
    <artifactId>muster</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>muster-contract</artifactId>
  <description>The tests that every back end must pass. It ships nothing.</description>

  <properties>
    <muster.unpublished>true</muster.unpublished>
    <!-- The folder of libcuda. To test a real driver, give -Dmuster.cuda.folder= with no value. -->
    <muster.cuda.folder>${project.basedir}/../gpu/target/stand-in</muster.cuda.folder>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.muster</groupId>
      <artifactId>muster-hmm-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.muster</groupId>
      <artifactId>muster-cpu-simd</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.muster</groupId>
      <artifactId>muster-gpu</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED</argLine>
          <environmentVariables>
            <LD_LIBRARY_PATH>${muster.cuda.folder}</LD_LIBRARY_PATH>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The default run tests the back end that -Dmuster.backend names. Without one it tests scalar, and these follow.
         The JVM emulates a vector width that the processor lacks. -->
    <profile>
      <id>every-backend</id>
      <activation>
        <property>
          <name>!muster.backend</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>simd-512</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <reportNameSuffix>simd-512</reportNameSuffix>
                  <!-- On early Skylakes the JVM leaves AVX-512 off unless it is asked. Other processors ignore this. -->
                  <argLine>
                    --add-modules=jdk.incubator.vector -XX:+IgnoreUnrecognizedVMOptions -XX:-PrintWarnings -XX:UseAVX=3
                  </argLine>
                  <systemPropertyVariables>
                    <muster.backend>simd</muster.backend>
                    <muster.simd.bits>512</muster.simd.bits>
                  </systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>simd-256</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <reportNameSuffix>simd-256</reportNameSuffix>
                  <systemPropertyVariables>
                    <muster.backend>simd</muster.backend>
                    <muster.simd.bits>256</muster.simd.bits>
                  </systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>simd-128</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <reportNameSuffix>simd-128</reportNameSuffix>
                  <systemPropertyVariables>
                    <muster.backend>simd</muster.backend>
                    <muster.simd.bits>128</muster.simd.bits>
                  </systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>opencl</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <reportNameSuffix>opencl</reportNameSuffix>
                  <systemPropertyVariables>
                    <muster.backend>opencl</muster.backend>
                  </systemPropertyVariables>
                </configuration>
              </execution>
              <execution>
                <id>cuda</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <reportNameSuffix>cuda</reportNameSuffix>
                  <systemPropertyVariables>
                    <muster.backend>cuda</muster.backend>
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

package org.muster.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** A standalone master and two workers of one core each, as processes on loopback. They have only Spark's own jars. */
final class Cluster implements AutoCloseable {
    static final String LOOPBACK = "127.0.0.1";
    static final String JAR = System.getProperty("muster.jar");

    private final Path home;
    private final String memory;
    private final int port;
    private final List<Process> workers = new ArrayList<>();
    private final List<Process> all = new ArrayList<>();

    /** Starts one whose executors each have so much memory, such as {@code 1g}. */
    Cluster(Path home, String memory) throws IOException {
        this.memory = memory;
        this.home = home;
        Path jars = Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        for (String jar : Files.readString(
                        Path.of(System.getProperty("muster.jar")).resolveSibling("spark-classpath.txt"))
                .split(File.pathSeparator, -1)) {
            Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        start(
                "master",
                "org.apache.spark.deploy.master.Master",
                "--host",
                LOOPBACK,
                "--port",
                "" + port,
                "--webui-port",
                "0");
        await(this::isListening);
        for (String name : List.of("one", "two")) {
            workers.add(start(
                    name,
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    LOOPBACK,
                    "--cores",
                    "1",
                    "--memory",
                    memory,
                    "--webui-port",
                    "0",
                    "--work-dir",
                    home.resolve(name).toString(),
                    url()));
        }
    }

    String url() {
        return "spark://" + LOOPBACK + ":" + port;
    }

    /** Makes this JVM a driver, and waits for both its executors. */
    SparkSession connect() {
        SparkSession spark = SparkSession.builder()
                .master(url())
                .config("spark.jars", JAR)
                .config("spark.executor.memory", memory)
                .config("spark.executor.extraJavaOptions", "-XX:Tier3DelayOn=100000")
                .config("spark.driver.host", LOOPBACK)
                .config("spark.ui.enabled", false)
                .getOrCreate();
        await(() -> spark.sparkContext().getExecutorIds().size() == 2);
        return spark;
    }

    /** Starts one of Spark's programs, whose output goes to {@link #log}. */
    Process start(String name, String... call) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("jvm.options").toAbsolutePath(),
                "-Dlog4j2.configurationFile=org/apache/spark/log4j2-defaults.properties",
                "-Dspark.master.rest.enabled=false",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                home.resolve("jars") + "/*"));
        command.addAll(List.of(call));
        var builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        LOOPBACK,
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        all.add(builder.start());
        return all.getLast();
    }

    String log(String name) throws IOException {
        return Files.readString(home.resolve(name + ".log"));
    }

    private boolean isListening() {
        try (var _ = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return true;
        } catch (IOException _) {
            return false;
        }
    }

    private static void await(BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(3));
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as("the cluster is ready in time").isBefore(deadline);
            LockSupport.parkNanos(100_000_000);
        }
    }

    /** Kills the first worker's executor, with no chance to say goodbye. */
    void killExecutor() {
        ProcessHandle executor = workers.getFirst().children().findAny().orElseThrow();
        executor.destroyForcibly();
    }

    @Override
    public void close() {
        List<ProcessHandle> running = all.stream()
                .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()))
                .toList();
        running.forEach(ProcessHandle::destroyForcibly);
        all.forEach(process -> process.onExit().join());
    }
}

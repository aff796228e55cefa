package org.muster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.Value;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;

/** What a call printed, and how it ended. */
record Outcome(int status, String out, String err) {
    static final String COUNTS = "../examples/counts.csv";
    static final String COLONIES = "../examples/colonies.csv";
    static final String STREAMS = "../examples/streams.csv";
    static final String RESOURCES = "src/test/resources/org/muster/cli/";

    /** The coefficients of the default model. */
    static final String AT =
            "{\"lambda:(Intercept)\": 1.5, \"gamma:(Intercept)\": 0, \"omega:(Intercept)\": 1, \"p:(Intercept)\": 0}";

    static {
        Main.loadVectorModule();
    }

    static Outcome muster(Object... args) {
        var out = new ByteArrayOutputStream();
        Outcome outcome = musterInto(out, args);
        return new Outcome(outcome.status, out.toString(UTF_8), outcome.err);
    }

    static Outcome musterInto(OutputStream out, Object... args) {
        var err = new ByteArrayOutputStream();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        ExitStatus status = Muster.run(new Console(out, err, false), words);
        return new Outcome(status.code(), "", err.toString(UTF_8));
    }

    /** Returns this JVM's settings for its compiler and collector, which make a short run cheaper. */
    static List<String> jvmTuning() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-XX:"))
                .toList();
    }

    /** Runs in a folder, which is also on the class path. */
    static Outcome inNewJvm(Path folder, List<String> options, String call) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(jvmTuning());
        // On a slow machine, lines of progress would come between those that tests expect.
        command.add("-Dmuster.progress=false");
        command.addAll(options);
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("--enable-native-access=ALL-UNNAMED");
        command.addAll(List.of("-cp", folder + File.pathSeparator + System.getProperty("java.class.path")));
        command.addAll(List.of((Main.class.getName() + " " + call).split(" ")));
        Path errors = folder.resolve("errors.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, Files.readString(errors));
    }

    static Value parse(String json) {
        try {
            return Json.read(new ByteArrayInputStream(json.getBytes(UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double number(Value value) {
        return value instanceof Value.Whole(long whole) ? (double) whole : ((Value.Real) value).number();
    }

    Value json(String... path) {
        Value value = parse(out);
        for (String key : path) {
            value = ((Value.Fields) value).get(key);
        }
        return value;
    }

    double number(String... path) {
        return number(json(path));
    }

    List<String> keys(String... path) {
        return ((Value.Fields) json(path))
                .fields().stream().map(Value.Field::name).toList();
    }

    List<Value> items(String... path) {
        return ((Value.Items) json(path)).items();
    }

    /** Returns one column of a list of rows. */
    List<Value> column(String list, String name) {
        return items(list).stream().map(row -> ((Value.Fields) row).get(name)).toList();
    }

    double[] numbers(String list, String name) {
        return column(list, name).stream().mapToDouble(Outcome::number).toArray();
    }

    /** Checks that each coefficient is within three standard errors of the value that was simulated. */
    void assertRecovered(Map<String, Double> truths) {
        assertThat(status).isZero();
        assertThat(err).isEmpty();
        truths.forEach((name, truth) -> assertThat(number("coefficients", name, "estimate"))
                .as(name)
                .isCloseTo(truth, within(3 * number("coefficients", name, "se"))));
    }

    /** Checks that standard error and the JSON give the same warnings, and that they hold these words. */
    void assertWarned(String... words) {
        assertThat(err).contains(words);
        assertThat(err.lines())
                .containsExactlyElementsOf(items("warnings").stream()
                        .map(warning -> "Warning: " + ((Value.Text) warning).text())
                        .toList());
    }

    void assertRefused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(words).doesNotContain("Exception", "\tat ");
    }
}

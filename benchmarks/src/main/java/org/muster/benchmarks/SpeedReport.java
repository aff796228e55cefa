package org.muster.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import jdk.incubator.vector.DoubleVector;
import org.muster.benchmarks.JmhRunner.Cost;
import org.openjdk.jmh.runner.RunnerException;

/** Times the hot loops beside the peak benchmark, and prints the ratios. */
final class SpeedReport {
    private static final Workload SPARSE = Workload.sparse(20_000, 40);
    private static final Workload HISTORIES = Workload.histories(100_000);

    private static final List<Workload> WORKLOADS = List.of(
            SPARSE,
            Workload.sparse(20_000, 400),
            Workload.sparse(200_000, 40),
            Workload.abundant(5_000),
            Workload.sparse(200, 40).with("backend", "scalar"),
            HISTORIES,
            HISTORIES.with("backend", "scalar"),
            Workload.dense(2),
            Workload.dense(5),
            Workload.dense(16),
            Workload.dense(128));

    private final JmhRunner timer = JmhRunner.CAREFUL;
    private final double peak;

    private SpeedReport() throws RunnerException {
        peak = timer.peak(1);
    }

    static void print() throws Throwable {
        SpeedReport report = new SpeedReport();
        report.oneThread();
        report.twoThreads();
        report.sharedTransition();
    }

    private void oneThread() throws RunnerException {
        int bits = DoubleVector.SPECIES_PREFERRED.vectorBitSize();
        line(
                "Peak: %.1f G multiply-adds a second on one core, with %d-bit vectors, on Java %s",
                peak, bits, Runtime.version());
        line("%n%-36s %11s %10s %17s %10s", "One thread", "ns a step", "/ nominal", "gradient / value", "bytes");
        for (Workload work : WORKLOADS) {
            Cost value = timer.cost(work.benchmark(), "value", work.parameters());
            Cost gradient = timer.cost(work.benchmark(), "gradient", work.parameters());
            line(
                    "%-36s %11.1f %10.3f %17.2f %10.0f",
                    work.name(),
                    value.nanoseconds() / work.steps(),
                    value.nanoseconds() / work.nominal(peak),
                    gradient.nanoseconds() / value.nanoseconds(),
                    gradient.bytes());
        }
    }

    private void twoThreads() throws RunnerException {
        double peakGain = timer.peak(2) / peak;
        line("%n%-36s %11s %10s", "Two threads, with the gradient", "speed-up", "/ peak's");
        line("%-36s %11.2f", "peak", peakGain);
        for (Workload work : List.of(SPARSE, Workload.abundant(5_000), HISTORIES)) {
            double gain = gradientTime(work) / gradientTime(work.with("threads", 2));
            line("%-36s %11.2f %10.2f", work.name(), gain, gain / peakGain);
        }
    }

    private double gradientTime(Workload work) throws RunnerException {
        return timer.cost(work.benchmark(), "gradient", work.parameters()).nanoseconds();
    }

    private void sharedTransition() throws Throwable {
        if (!OpenBlas.isInstalled()) {
            line("%nOpenBLAS is not installed, so dgemm was not compared.");
            return;
        }
        line("%n%s", new OpenBlas().configuration());
        line("%-36s %11s %10s %17s", "One shared transition", "ns a step", "dgemm's", "speed-up");
        for (Workload work : List.of(
                Workload.sparse(SharedTransitionBenchmark.SITES, 40),
                Workload.abundant(SharedTransitionBenchmark.SITES))) {
            double ours = stepTime(work, "value");
            double theirs = stepTime(work, "dgemm");
            line("%-36s %11.1f %10.1f %17.2f", work.name(), ours, theirs, theirs / ours);
        }
    }

    private double stepTime(Workload work, String method) throws RunnerException {
        Map<String, Object> parameters = work.parameters();
        return timer.cost(SharedTransitionBenchmark.class, method, parameters).nanoseconds() / work.steps();
    }

    @SuppressWarnings("AnnotateFormatMethod") // That would take a dependency.
    private static void line(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}

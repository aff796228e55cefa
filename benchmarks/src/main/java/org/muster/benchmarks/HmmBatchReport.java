package org.muster.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.muster.benchmarks.hmm.HmmBatchBenchmark;
import org.openjdk.jmh.runner.RunnerException;

/** Prints the speed of {@code HmmBatch} with its gradient as a multiple of a plain loop's, and its memory. */
final class HmmBatchReport {
    private record Shape(int states, int chains, int steps, boolean varying, boolean ragged) {
        double nanoseconds(String method, String backend) throws RunnerException {
            Map<String, ?> parameters = Map.of(
                    "states", states, "chains", chains, "steps", steps, "varying", varying, "ragged", ragged, "backend",
                    backend);
            return JmhRunner.QUICK
                            .cost(HmmBatchBenchmark.class, method, parameters)
                            .nanoseconds()
                    / chains
                    / steps;
        }
    }

    private static final List<Shape> SHAPES = List.of(
            new Shape(2, 1, 1_000_000, true, false),
            new Shape(2, 1_000, 100, true, false),
            new Shape(2, 1_000, 100, true, true),
            new Shape(2, 1, 1_000_000, false, false),
            new Shape(3, 1_000, 100, true, false),
            new Shape(4, 1_000, 100, true, false),
            new Shape(8, 1, 100_000, true, false),
            new Shape(8, 1_000, 100, false, false),
            new Shape(32, 1, 10_000, true, false),
            new Shape(32, 1, 100_000, false, false));

    private HmmBatchReport() {}

    static void print() throws RunnerException {
        System.out.println(
                "| States | Chains × steps | Transitions | Plain loop, ns a step | `simd` | With copies | `scalar` | Memory |");
        System.out.println("| --- | --- | --- | --- | --- | --- | --- | --- |");
        for (Shape shape : SHAPES) {
            double plain = shape.nanoseconds("plainLoop", "simd");
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %,d × %,d%s | %s | %.1f | %.1f | %.1f | %.1f | %.1f |%n",
                    shape.states,
                    shape.chains,
                    shape.steps,
                    shape.ragged ? ", ragged" : "",
                    shape.varying ? "varying" : "shared",
                    plain,
                    plain / shape.nanoseconds("gradient", "simd"),
                    plain / shape.nanoseconds("gradientWithCopies", "simd"),
                    plain / shape.nanoseconds("gradient", "scalar"),
                    HmmBatchBenchmark.memory(shape.states, shape.chains, shape.steps, shape.varying, shape.ragged));
        }
    }
}

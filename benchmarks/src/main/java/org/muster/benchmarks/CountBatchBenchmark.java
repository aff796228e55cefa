package org.muster.benchmarks;

import static org.muster.benchmarks.simulation.CountGrid.PERIODS;
import static org.muster.benchmarks.simulation.CountGrid.VISITS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.muster.benchmarks.simulation.CountGrid;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.CountBatch;
import org.muster.hmm.batch.CountBatchEvaluator;
import org.muster.hmm.batch.CountRate;
import org.muster.hmm.batch.CountValues;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The data and rates of {@link CountBenchmark}, given as arrays and not as linear predictors. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class CountBatchBenchmark {
    /** The columns of a grid's file. */
    private static final int COUNT = 3, ELEV = 4, RAIN = 5, WIND = 6;

    @Param("4")
    public double abundance;

    @Param("40")
    public int bound;

    @Param("20000")
    public int sites;

    @Param("1")
    public int threads;

    private CountBatchEvaluator evaluator;
    private CountValues values;
    private CountValues gradient;

    @Setup
    public void load() throws IOException {
        double[][] rows = rows();
        CountBatch.Builder builder = CountBatch.of(CountBatch.Initial.POISSON, CountBatch.Dynamics.CONSTANT)
                .bound(bound);
        int[][] counts = new int[PERIODS][VISITS];
        for (int row = 0; row < rows.length; row++) {
            counts[row / VISITS % PERIODS][row % VISITS] = (int) rows[row][COUNT];
            if ((row + 1) % (PERIODS * VISITS) == 0) {
                builder.add(counts);
            }
        }
        CountBatch batch = builder.build();
        values = batch.newValues();
        gradient = batch.newValues();
        double[] b = new CountGrid(abundance).truth();
        Arrays.setAll(values.array(CountRate.LAMBDA), i -> Math.exp(b[0] + b[1] * rows[i * PERIODS * VISITS][ELEV]));
        Arrays.setAll(values.array(CountRate.GAMMA), i -> Math.exp(b[2] + b[3] * rows[rowOfInterval(i)][RAIN]));
        Arrays.setAll(values.array(CountRate.OMEGA), i -> logistic(b[4] + b[5] * rows[rowOfInterval(i)][ELEV]));
        Arrays.setAll(values.array(CountRate.P), i -> logistic(b[6] + b[7] * rows[i][WIND]));
        evaluator = batch.load(Engine.named("simd").withThreads(threads));
    }

    private double[][] rows() throws IOException {
        Path file = LikelihoodBenchmark.temporaryFile();
        new CountGrid(abundance).write(sites, file);
        try (Stream<String> lines = Files.lines(file)) {
            return lines.skip(1)
                    .map(line -> Arrays.stream(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    private static int rowOfInterval(int interval) {
        return (interval + interval / (PERIODS - 1)) * VISITS;
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    @TearDown
    public void close() {
        evaluator.close();
    }

    @Benchmark
    public double value() {
        return evaluator.logLikelihood(values);
    }

    @Benchmark
    public double gradient() {
        return evaluator.logLikelihood(values, gradient);
    }
}

package org.muster.benchmarks;

import java.util.List;
import java.util.Random;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmBatch;
import org.muster.hmm.batch.HmmEvaluator;
import org.muster.hmm.batch.HmmMatrix;
import org.muster.hmm.batch.HmmValues;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One warm evaluation of random chains that share a full transition matrix and have categorical emissions. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class DenseBenchmark {
    static final int CHAINS = 4_096;
    static final int STEPS = 20;
    private static final int SYMBOLS = 4;

    @Param({"2", "5", "16", "128"})
    public int states;

    @Param("simd")
    public String backend;

    @Param("1")
    public int threads;

    private HmmEvaluator evaluator;
    private HmmValues values;
    private HmmValues gradient;

    @Setup
    public void load() {
        Random random = new Random(1);
        HmmBatch.Builder builder = HmmBatch.withStates(states);
        HmmMatrix initial = builder.initial();
        HmmMatrix transition = builder.transition();
        HmmMatrix emission = builder.emission(SYMBOLS);
        for (int chain = 0; chain < CHAINS; chain++) {
            int[] symbols = random.ints(STEPS, 0, SYMBOLS).toArray();
            builder.add(initial, transition, emission, symbols);
        }
        HmmBatch batch = builder.build();
        values = batch.newValues();
        gradient = batch.newValues();
        for (HmmMatrix matrix : List.of(initial, transition, emission)) {
            for (int row = 0; row < matrix.rows(); row++) {
                for (int column = 0; column < matrix.columns(); column++) {
                    values.set(matrix, row, column, 2 * random.nextDouble() / matrix.columns());
                }
            }
        }
        evaluator = batch.load(Engine.named(backend).withThreads(threads));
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

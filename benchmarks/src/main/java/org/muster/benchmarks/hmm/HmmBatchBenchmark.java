package org.muster.benchmarks.hmm;

import org.muster.hmm.Engine;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One warm evaluation of an {@code HmmBatch} whose steps have their own likelihoods, and of a plain loop beside it. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class HmmBatchBenchmark {
    @Param("2")
    public int states;

    @Param("1000")
    public int chains;

    @Param("100")
    public int steps;

    @Param("true")
    public boolean varying;

    @Param("false")
    public boolean ragged;

    @Param("simd")
    public String backend;

    @Param("1")
    public int threads;

    private PlainLoop loop;
    private LoadedArrays batch;

    /** Loads the chains, and checks that both methods give the same answers. */
    @Setup
    public void load() {
        HmmArrays data = new HmmArrays(states, chains, steps, varying, ragged);
        loop = new PlainLoop(data);
        batch = new LoadedArrays(data, Engine.named(backend).withThreads(threads));
        double expected = loop.gradient() + data.gradientSum();
        double actual = batch.gradientWithCopies() + data.gradientSum();
        if (!(Math.abs(actual - expected) <= 1e-9 * Math.abs(expected))) {
            throw new IllegalStateException("the batch gives " + actual + ", and the plain loop " + expected);
        }
    }

    @TearDown
    public void close() {
        batch.close();
    }

    @Benchmark
    public double plainLoop() {
        return loop.gradient();
    }

    @Benchmark
    public double value() {
        return batch.value();
    }

    @Benchmark
    public double gradient() {
        return batch.gradient();
    }

    @Benchmark
    public double gradientWithCopies() {
        return batch.gradientWithCopies();
    }

    /** Returns the heap that a batch, its evaluator, its values and their gradient hold, over the size of the values. */
    public static double memory(int states, int chains, int steps, boolean varying, boolean ragged) {
        HmmArrays data = new HmmArrays(states, chains, steps, varying, ragged);
        Engine engine = Engine.fastest().withThreads(1);
        double before = heapInUse();
        try (LoadedArrays batch = new LoadedArrays(data, engine)) {
            batch.gradient();
            double held = heapInUse() - before;
            batch.gradient(); // Keeps it all from being collected before it is measured.
            return held / data.bytes();
        }
    }

    private static double heapInUse() {
        System.gc();
        return (double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
}

package org.muster.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.muster.hmm.Engine;
import org.muster.models.Likelihood;
import org.muster.models.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One warm evaluation of a model's whole likelihood, from the coefficients to the value or the gradient. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public abstract class LikelihoodBenchmark {
    @Param("simd")
    public String backend;

    @Param("1")
    public int threads;

    private Likelihood likelihood;
    private double[] coefficients;
    private double[] gradient;

    abstract Model model() throws Throwable;

    /** Returns the point at which to evaluate, which by default is where a fit starts. */
    double[] coefficients(Likelihood loaded) throws Throwable {
        return loaded.starts().getFirst();
    }

    /** Returns a file for simulated data, which goes when JMH's process does. */
    static Path temporaryFile() throws IOException {
        Path file = Files.createTempFile("muster-grid", ".csv");
        file.toFile().deleteOnExit();
        return file;
    }

    @Setup
    public void load() throws Throwable {
        likelihood = model().likelihood(Engine.named(backend).withThreads(threads));
        coefficients = coefficients(likelihood);
        gradient = new double[coefficients.length];
    }

    @TearDown
    public void close() {
        likelihood.close();
    }

    @Benchmark
    public double value() {
        return likelihood.value(coefficients);
    }

    @Benchmark
    public double gradient() {
        return likelihood.valueAndGradient(coefficients, gradient);
    }
}

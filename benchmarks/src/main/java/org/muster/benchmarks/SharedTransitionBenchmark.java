package org.muster.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import org.muster.benchmarks.simulation.CountGrid;
import org.muster.data.Counts;
import org.muster.hmm.Engine;
import org.muster.models.Likelihood;
import org.muster.models.nmix.NMixture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Muster against {@link DgemmForward}, where all sites share one transition. It checks first that they agree. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class SharedTransitionBenchmark {
    static final int SITES = 60 * DgemmForward.SITES;

    @Param("4")
    public double abundance;

    @Param("40")
    public int bound;

    /** A multiple of the sites in one of the rival's products. */
    @Param("" + SITES)
    public int sites;

    private Likelihood likelihood;
    private DgemmForward rival;
    private double[] coefficients;

    /** For JMH. */
    public SharedTransitionBenchmark() {}

    @Setup
    public void load() throws Throwable {
        CountGrid grid = new CountGrid(abundance);
        Path file = Files.createTempFile("muster-grid", ".csv");
        try {
            rival = new DgemmForward(new OpenBlas(), grid.write(sites, file), bound);
            likelihood = NMixture.of(Counts.read(file))
                    .formulas("p ~ wind")
                    .bound(bound)
                    .build()
                    .likelihood(Engine.named("simd").withThreads(1));
        } finally {
            Files.delete(file);
        }
        double[] truth = grid.truth();
        coefficients = new double[] {truth[0], truth[2], truth[4], truth[6], truth[7]};
        if (!(Math.abs(dgemm() / muster() - 1) < 1e-9)) {
            throw new IllegalStateException("dgemm gives " + dgemm() + ", but Muster gives " + muster());
        }
    }

    @TearDown
    public void close() {
        likelihood.close();
    }

    @Benchmark
    public double muster() {
        return likelihood.value(coefficients);
    }

    @Benchmark
    public double dgemm() throws Throwable {
        return rival.value(coefficients);
    }
}

package org.muster.benchmarks;

import java.nio.file.Path;
import org.muster.benchmarks.simulation.CountGrid;
import org.muster.data.Counts;
import org.muster.models.Likelihood;
import org.muster.models.Model;
import org.muster.models.nmix.NMixture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Muster against {@link DgemmForward}, where all sites share one transition. It checks first that they agree. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class SharedTransitionBenchmark extends LikelihoodBenchmark {
    static final int SITES = 60 * DgemmForward.SITES;

    @Param("4")
    public double abundance;

    @Param("40")
    public int bound;

    /** A multiple of the sites in one of the products of dgemm. */
    @Param("" + SITES)
    public int sites;

    private DgemmForward baseline;
    private double[] coefficients;

    @Override
    Model model() throws Throwable {
        Path data = temporaryFile();
        baseline = new DgemmForward(new OpenBlas(), new CountGrid(abundance).write(sites, data), bound);
        return NMixture.of(Counts.read(data)).formulas("p ~ wind").bound(bound).build();
    }

    @Override
    double[] coefficients(Likelihood loaded) throws Throwable {
        double[] truth = new CountGrid(abundance).truth();
        coefficients = new double[] {truth[0], truth[2], truth[4], truth[6], truth[7]};
        double value = loaded.value(coefficients);
        if (!(Math.abs(dgemm() / value - 1) < 1e-9)) {
            throw new IllegalStateException("dgemm gives " + dgemm() + ", but Muster gives " + value);
        }
        return coefficients;
    }

    @Benchmark
    public double dgemm() throws Throwable {
        return baseline.value(coefficients);
    }
}

package org.muster.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.muster.benchmarks.simulation.CountGrid;
import org.muster.data.Counts;
import org.muster.models.Likelihood;
import org.muster.models.Model;
import org.muster.models.nmix.Dynamics;
import org.muster.models.nmix.NMixture;
import org.openjdk.jmh.annotations.Param;

/** The N-mixture likelihood of a {@link CountGrid}, at the coefficients that it was simulated from. */
public class CountBenchmark extends LikelihoodBenchmark {
    /** About how many animals a site has. */
    @Param("4")
    public double abundance;

    @Param("CONSTANT")
    public Dynamics dynamics = Dynamics.CONSTANT;

    /** K, or 0 for none. */
    @Param("40")
    public int bound;

    @Param("20000")
    public int sites;

    @Override
    Model model() throws IOException {
        Path data = temporaryFile();
        CountGrid grid = new CountGrid(abundance, dynamics);
        grid.write(sites, data);
        NMixture.Builder model =
                NMixture.of(Counts.read(data)).dynamics(dynamics).formulas(grid.formulas());
        return (bound == 0 ? model : model.bound(bound)).build();
    }

    @Override
    double[] coefficients(Likelihood loaded) {
        return new CountGrid(abundance, dynamics).truth();
    }
}

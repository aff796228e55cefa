package org.muster.benchmarks.calibration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.benchmarks.simulation.RandomVariates;
import org.muster.inference.Draws;
import org.muster.inference.Sampler;

/** Draws true values from a prior, simulates data from them, and samples the posterior under the same prior. */
interface Experiment {
    /** The posterior draws among which a true value is ranked. */
    int KEPT = 99;

    /** Draws this far apart are all but independent. */
    int SPACING = 8;

    /** A quantity's true value, and its kept draws. */
    record RankedQuantity(String name, double truth, List<Double> draws) {}

    /** Runs one replicate, with its data in this file. */
    List<RankedQuantity> run(RandomVariates random, Path file) throws IOException;

    static Sampler sampler(RandomVariates random) {
        return Sampler.nuts().chains(1).draws(KEPT * SPACING).seed(random.seed());
    }

    static List<double[]> kept(Draws draws) {
        List<double[]> all = draws.pooled();
        return IntStream.range(0, KEPT).mapToObj(i -> all.get(i * SPACING)).toList();
    }

    /** Returns the true value and the draws of one of the posterior's own quantities. */
    static RankedQuantity quantityOf(Draws draws, String name, double truth) {
        int quantity = draws.names().indexOf(name);
        if (quantity < 0) {
            throw new IllegalStateException("the posterior has no " + name + ", only " + draws.names());
        }
        return new RankedQuantity(
                name, truth, kept(draws).stream().map(draw -> draw[quantity]).toList());
    }
}

package org.muster.analysis.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.Draw;
import org.muster.models.NaturalValue;

/** A posterior. A function's estimate is its mean over the draws, and its interval their central 95%. */
public final class PosteriorEstimates implements CoefficientEstimates {

    private final List<String> names;
    private final double[] means;
    private final List<List<Draw>> chains;
    private final List<double[]> pooled;

    public PosteriorEstimates(List<String> names, double[] means, List<List<Draw>> chains) {
        this.names = names;
        this.means = means;
        this.chains = chains;
        pooled = chains.stream().flatMap(List::stream).map(Draw::values).toList();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double[] values() {
        return Arrays.copyOf(means, means.length);
    }

    /** Returns each chain's draws. */
    public List<List<Draw>> chains() {
        return List.copyOf(chains);
    }

    /** Returns at most so many draws, evenly spaced in each chain. */
    public ThinnedDraws thinned(int most) {
        return new ThinnedDraws(pooled, chains.size(), most);
    }

    @Override
    public IntervalEstimate of(NaturalValue value) {
        double[] draws = pooled.stream()
                .mapToDouble(draw -> value.fromPredictor(value.predictor(draw)))
                .toArray();
        double[] limits = Quantiles.of(draws, 0.025, 0.975);
        return new IntervalEstimate(
                Mean.of(draws).getAsDouble(),
                OptionalDouble.of(StandardDeviation.of(draws).getAsDouble()),
                OptionalDouble.of(limits[0]),
                OptionalDouble.of(limits[1]),
                Status.ESTIMATED);
    }
}

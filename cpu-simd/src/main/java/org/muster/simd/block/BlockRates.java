package org.muster.simd.block;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * A block's parameters on their natural scales. Every transition is Binomial(n, ω) + Poisson(r(n)), with r(n) = n ×
 * perCapita(n) + arrivals.
 */
public final class BlockRates {
    /** Whether individuals can survive. If not, ω is 0. */
    public final boolean survives;

    /** Whether r depends on n. */
    public final boolean reproduces;

    /** If there is crowding c(n), then perCapita(n) = exp(growth − competition × c(n)). Otherwise it is the growth. */
    public final @Nullable Crowding crowding;

    /** By visit. */
    public final LaneProbabilities detection;

    /** By interval. */
    public final LaneProbabilities survival;

    public final double[] arrivals;
    public final double[] growth;
    public final double[] competition;

    /** By interval: d log c(capacity) / d log capacity. */
    public final double[] elasticities;

    /** By interval: r and its first two derivatives, at the states last given to {@link #linearise}. */
    public final double[] recruitment;

    public final double[] slopes;
    public final double[] curvatures;

    private final boolean stationary;
    private final BlockParameters parameters;
    private final double[] crowded;

    public BlockRates(CountBlocks layout, BlockParameters parameters) {
        Transition transition = layout.batch.transition();
        this.parameters = parameters;
        stationary = transition instanceof Transition.Stationary;
        reproduces = !(stationary || transition instanceof Transition.Constant);
        survives = !reproduces || transition instanceof Transition.Branching;
        crowding = transition instanceof Transition.Regulated regulated ? regulated.crowding() : null;
        detection = new LaneProbabilities(layout.mostVisits);
        survival = new LaneProbabilities(layout.mostSteps);
        Arrays.fill(survival.failure, 1);
        arrivals = Lanes.rows(layout.mostSteps);
        growth = Lanes.rows(layout.mostSteps);
        competition = Lanes.rows(layout.mostSteps);
        elasticities = Lanes.rows(layout.mostSteps);
        recruitment = reproduces ? Lanes.rows(layout.mostSteps) : arrivals;
        slopes = Lanes.rows(layout.mostSteps);
        curvatures = Lanes.rows(layout.mostSteps);
        crowded = Lanes.rows(layout.mostSteps);
    }

    public Parameter logitDetection() {
        return parameters.detection;
    }

    public Parameter logitSurvival() {
        return parameters.transition.getFirst();
    }

    public Parameter logGrowth() {
        return parameters.transition.get(survives ? 1 : 0);
    }

    public Parameter logCapacity() {
        return parameters.transition.get(1);
    }

    public Parameter logArrivals() {
        return parameters.transition.getLast();
    }

    /** Applies the links, once the block's predictors have been evaluated. */
    public void prepare(CountBlock block) {
        int intervals = block.steps - 1;
        detection.setLogits(logitDetection().values, block.visits());
        VectorMath.exp(1, logArrivals().values, arrivals, 0, intervals);
        if (survives) {
            survival.setLogits(logitSurvival().values, intervals);
        }
        if (reproduces) {
            VectorMath.exp(1, logGrowth().values, growth, 0, intervals);
        }
        for (int i = 0; stationary && i < intervals * WIDTH; i++) {
            arrivals[i] *= survival.failure[i];
        }
        if (crowding != null) {
            VectorMath.exp(1, logCapacity().values, competition, 0, intervals);
            for (int i = 0; i < intervals * WIDTH; i++) {
                double capacity = competition[i];
                elasticities[i] = crowding.elasticity(capacity);
                competition[i] = Double.isFinite(elasticities[i]) ? growth[i] / crowding.of(capacity) : Double.NaN;
            }
        }
    }

    /** Adds to the derivatives of survival what it does through arrivals that are (1 − ω) times their parameter. */
    public void completeDerivatives(int intervals) {
        double[] bySurvival = logitSurvival().derivatives;
        double[] byArrivals = logArrivals().derivatives;
        for (int i = 0; stationary && i < intervals * WIDTH; i++) {
            bySurvival[i] -= survival.success[i] * byArrivals[i];
        }
    }

    /** Sets r and its derivatives for some intervals, each at the state in its own row. */
    public void linearise(double[] states, int from, int to) {
        if (!reproduces) {
            return;
        }
        perCapita(states, from, to, from * WIDTH, WIDTH, crowded, slopes);
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
            fromArray(SPECIES, states, i)
                    .fma(fromArray(SPECIES, slopes, i), fromArray(SPECIES, arrivals, i))
                    .intoArray(recruitment, i);
        }
        for (int i = from * WIDTH; crowding != null && i < to * WIDTH; i += WIDTH) {
            DoubleVector n = fromArray(SPECIES, states, i);
            DoubleVector perCapita = fromArray(SPECIES, slopes, i);
            // The crowding has c′ = 1 / (1 + k n) and c″ = −k c′², where k is 0 or 1.
            double k = crowding == Crowding.LINEAR ? 0 : 1;
            DoubleVector gradient = broadcast(SPECIES, 1.0).div(n.fma(k, 1.0));
            DoubleVector decay = fromArray(SPECIES, competition, i).mul(gradient);
            perCapita.sub(perCapita.mul(n).mul(decay)).intoArray(slopes, i);
            gradient.fma(broadcast(SPECIES, k), decay)
                    .mul(n)
                    .sub(2.0)
                    .mul(decay.mul(perCapita))
                    .intoArray(curvatures, i);
        }
    }

    /**
     * Writes perCapita(n), and c(n) if there is crowding, for some rows of states. The first row's parameters start at
     * {@code at}, and each later row's are {@code step} further on.
     */
    public void perCapita(double[] states, int from, int to, int at, int step, double[] crowded, double[] out) {
        if (crowding == null) {
            for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH, at += step) {
                fromArray(SPECIES, growth, at).intoArray(out, i);
            }
            return;
        }
        double shift = crowding == Crowding.LINEAR ? 0 : 1;
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH) {
            fromArray(SPECIES, states, i).add(shift).intoArray(crowded, i);
        }
        if (crowding == Crowding.LOGARITHMIC) {
            VectorMath.log(crowded, from, to);
        }
        for (int i = from * WIDTH; i < to * WIDTH; i += WIDTH, at += step) {
            fromArray(SPECIES, growth, at)
                    .sub(fromArray(SPECIES, competition, at).mul(fromArray(SPECIES, crowded, i)))
                    .intoArray(out, i);
        }
        VectorMath.exp(1, out, out, from, to);
    }
}

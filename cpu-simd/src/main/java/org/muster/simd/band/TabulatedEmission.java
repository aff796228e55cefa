package org.muster.simd.band;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.ListedEmission;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.VectorMath;

/** Any emission, from a table for each lane that is asked for just the states of the band. Spare lanes have e = 0. */
final class TabulatedEmission implements BlockEmission {
    private static final int NO_STEP = -1;

    private final CountObservations data;
    private final ListedEmission[] tables = new ListedEmission[WIDTH];
    private final double[] byState = new double[Band.MOST_STATES + Band.TILE];
    private int[] chains = new int[0];
    private double[] coefficients = new double[0];
    private int selected = NO_STEP;

    TabulatedEmission(CountObservations data, Emission.Tabulated emission) {
        this.data = data;
        Arrays.setAll(tables, _ -> new ListedEmission(data, emission.table(data)));
    }

    @Override
    public void prepare(CountBlock block, double[] coefficients) {
        this.chains = block.chains;
        this.coefficients = coefficients;
        selected = NO_STEP;
    }

    private void select(int t) {
        if (selected != t) {
            selected = t;
            for (int lane = 0; lane < chains.length; lane++) {
                tables[lane].select(data.firstStep(chains[lane]) + t, coefficients);
            }
        }
    }

    @Override
    public double floor(int t, int lane) {
        select(t);
        return lane < chains.length ? tables[lane].floor() : Double.POSITIVE_INFINITY;
    }

    @Override
    public void extend(int t, Band e, int to, double[] ceiling) {
        select(t);
        Arrays.fill(e.values, e.to * WIDTH, to * WIDTH, Double.NEGATIVE_INFINITY);
        Arrays.fill(ceiling, 0);
        for (int lane = 0; lane < chains.length; lane++) {
            tables[lane].fill(e.to, to, byState);
            for (int n = e.to; n < to; n++) {
                e.values[n * WIDTH + lane] = byState[n];
            }
            ceiling[lane] = Math.exp(tables[lane].logCeiling(to));
        }
        VectorMath.exp(1, e.values, e.values, e.to, to);
        e.to = to;
    }

    @Override
    public void differentiate(int t, Band smoothed, double[] means, boolean[] solved, double[] gradient) {
        select(t);
        for (int lane = 0; lane < chains.length; lane++) {
            if (solved[lane]) {
                for (int n = smoothed.from; n < smoothed.to; n++) {
                    byState[n] = smoothed.values[n * WIDTH + lane];
                }
                tables[lane].pullBack(smoothed.from, smoothed.to, byState, gradient);
            }
        }
    }
}

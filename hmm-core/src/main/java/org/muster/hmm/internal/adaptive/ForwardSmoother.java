package org.muster.hmm.internal.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.summation.ArrayMath;
import org.muster.hmm.internal.summation.GradedLattice;
import org.muster.hmm.internal.summation.LatticeDistribution;

/**
 * Carries the distribution of the state, given all the data, forwards through a chain whose messages are known.
 *
 * <pre>Pr(next = m) = Σ Pr(n) Δ(n, m) exp(message(m)) / the sum of row n</pre>
 *
 * Each step has a lattice that is fine enough for the distribution there, and for the rows that leave it to overlap. Where
 * the rows are far narrower than the distribution, that would take too many, and each is spread by a kernel instead.
 */
final class ForwardSmoother {
    /** A row with less probability is left out. */
    private static final double NEGLIGIBLE = 1e-17;

    /** The variance of terms that need a given stride, over its square. */
    private static final double VARIANCE_BY_SQUARED_STRIDE = 1.7;

    /** Where two peaks overlap, the logarithm bends, and needs a finer lattice to be interpolated. */
    private static final double FINENESS_OF_MIXTURES = 0.25;

    /** A lattice need never resolve less than this share of the distribution's variance, since the kernel then suits. */
    private static final double FINEST = 1.0 / 40;

    /** The kernel's width over the spacing of the rows. */
    private static final double KERNEL_WIDTH = 2.4;

    /** Rows overlap smoothly if their squared spacing is at most this share of their variance. */
    private static final double OVERLAPPING = 0.5;

    /** A valley between two peaks that would need a finer lattice than this, in variance, holds next to nothing. */
    private static final double SHARPEST_VALLEY = 400;

    private final List<Step> steps;
    private final FirstState start;
    private final RowSum row;
    private final RowSum laterRow;
    private final ArrayMath math;
    private final GradedLattice[] lattices = {new GradedLattice(), new GradedLattice()};
    private int length;
    private double fineness;

    /** Whether the bound may cut a distribution short, which no kernel could follow. */
    private boolean meetsBound;

    /** The step in hand: its lattice, and at each state its probability and the variance of the narrowest feature. */
    private GradedLattice lattice = lattices[0];

    private double[] probabilities = {};
    private double[] smoothness = {};

    ForwardSmoother(List<Step> steps, FirstState start, ArrayMath math) {
        this.steps = steps;
        this.start = start;
        this.math = math;
        row = new RowSum(steps.getFirst(), math);
        laterRow = new RowSum(steps.getFirst(), math);
    }

    /**
     * Reports each step of a chain, the first of which has this number in the batch.
     *
     * @param isMixture whether the first state may have two peaks
     */
    void smooth(int firstStep, int length, boolean isMixture, Marginals marginals) {
        Step first = steps.getFirst();
        this.length = length;
        fineness = isMixture || first.rates.isRegulated() ? FINENESS_OF_MIXTURES : 1;
        meetsBound =
                steps.stream().limit(length).anyMatch(step -> step.first < step.last && step.last == step.greatest);
        lookAhead(0);
        start.sum(first, (state, variance) -> needed(0, state, variance));
        marginals.accept(firstStep, start.distribution());
        lattice = start.lattice;
        probabilities = start.probabilities;
        smoothness = new double[lattice.count];
        Arrays.setAll(smoothness, i -> first.smoothness(lattice.states[i]));
        for (int t = 1; t < length; t++) {
            List<SmoothedRow> rows = rows(t);
            layOut(t, rows);
            spread(t, rows);
            marginals.accept(firstStep + t, LatticeDistribution.of(lattice, probabilities));
        }
    }

    private void lookAhead(int t) {
        if (t + 1 < length) {
            laterRow.select(steps.get(t), steps.get(t + 1));
        }
    }

    /** Returns the variance that step t's lattice must resolve at a state, where the distribution has this one. */
    private double needed(int t, double state, double variance) {
        Step step = steps.get(t);
        if (t + 1 == length || !laterRow.locate(state - step.removed)) {
            return variance;
        }
        double forRows = 1 / (1 / variance + laterRow.next.sharpness(step.rates));
        // At the peak of the births the rows pile up, into a feature as narrow as they are.
        boolean pilesUp = step.removed + step.rates.peak() < step.last;
        return meetsBound || pilesUp || gap(laterRow.next, step) > OVERLAPPING
                ? forRows
                : Math.max(forRows, FINEST * variance);
    }

    /** Returns the squared distance between the rows of successive states that births alone make, over their variance. */
    private static double gap(NextState next, Step step) {
        double births = step.rates.birthsSlope(next.parents, next.tilt);
        return next.variance > 0 ? births * births / next.variance : 0;
    }

    /** Returns the variance of the narrowest feature that the last row gives the next state. */
    private double smoothnessAfter(Step from, Step to, double carried) {
        double own = VARIANCE_BY_SQUARED_STRIDE * Math.pow(row.smoothStride(), 2);
        double gap = gap(row.next, from);
        if (gap > OVERLAPPING) {
            // Each parent has so many offspring that every row is a peak, and the logarithm bends between them.
            return own / Math.min(4 * gap, SHARPEST_VALLEY);
        }
        double ofMessage = Math.min(to.smoothness(row.states[row.count / 2]), to.smoothness(row.states[row.count - 1]));
        return own + Math.min(ofMessage, carried);
    }

    /** Returns the rows that lead to step t. */
    private List<SmoothedRow> rows(int t) {
        Step from = steps.get(t - 1);
        Step to = steps.get(t);
        List<SmoothedRow> rows = new ArrayList<>();
        row.select(from, to);
        for (int i = 0; i < lattice.count; i++) {
            double share = lattice.weights[i] * probabilities[i];
            if (share > NEGLIGIBLE && row.findTerms(lattice.states[i] - from.removed)) {
                double carried = Math.abs(row.next.sensitivity(from.rates)) * row.gain;
                // Where weight is passing to every other state, the stride has in effect doubled.
                double stride = lattice.stride(i) * (lattice.weights[i] == lattice.stride(i) ? 1 : 2);
                double feature = smoothnessAfter(from, to, carried * carried * smoothness[i]);
                double overlap = stride * stride * row.next.sharpness(from.rates);
                // A kernel that is little wider than the row is too much for the row's own stride.
                if (row.stride > 1 && overlap > OVERLAPPING / 16 && overlap < 16 * OVERLAPPING) {
                    row.halveStride();
                }
                rows.add(new SmoothedRow(row, share, carried * stride, feature, stride > 1 && overlap > OVERLAPPING));
            }
        }
        return rows;
    }

    /** Builds a lattice for the states of step t that the rows reach. */
    private void layOut(int t, List<SmoothedRow> rows) {
        Step step = steps.get(t);
        lookAhead(t);
        lattice = lattices[t % 2];
        lattice.clear();
        for (SmoothedRow each : rows) {
            double variance = fineness * each.smoothness;
            for (double state : new double[] {each.first, Math.floor((each.first + each.last) / 2), each.last}) {
                lattice.require(each.first, each.last, needed(t, state, variance));
            }
            lattice.require(each.first, each.first, step.smoothness(each.first));
        }
        if (meetsBound) {
            lattice.endAbruptly();
        }
        lattice.build();
        smoothness = new double[lattice.count];
        Arrays.fill(smoothness, Double.POSITIVE_INFINITY);
        for (SmoothedRow each : rows) {
            for (int j = lattice.below(each.first - each.spacing), end = lattice.below(each.last + each.spacing + 1);
                    j < end;
                    j++) {
                smoothness[j] = Math.min(smoothness[j], each.smoothness);
            }
        }
        Arrays.setAll(
                smoothness,
                j -> Double.isFinite(smoothness[j]) ? Math.min(smoothness[j], step.smoothness(lattice.states[j])) : 0);
    }

    /** Finds the probability of each state of step t's lattice. */
    private void spread(int t, List<SmoothedRow> rows) {
        double[] widths = kernelWidths(rows);
        double widest = Arrays.stream(widths).max().orElse(0);
        double[] message = new double[lattice.count];
        steps.get(t).message.addValues(lattice.states, lattice.count, message);
        probabilities = new double[lattice.count];
        double[] scratch = {};
        for (SmoothedRow each : rows) {
            row.next.select(each.parents, steps.get(t - 1).rates);
            row.next.setTilt(each.tilt);
            addExactly(each, widths, message);
            scratch = ArrayMath.room(scratch, each.size());
            double reach = SmoothedRow.KERNEL_REACH * widest;
            for (int j = lattice.below(each.first - reach), end = lattice.below(each.last + reach); j < end; j++) {
                double distance = Math.max(each.first - lattice.states[j], lattice.states[j] - each.last);
                if (widths[j] > 0 && distance < SmoothedRow.KERNEL_REACH * widths[j]) {
                    probabilities[j] += each.density(lattice.states[j], widths[j], scratch, math);
                }
            }
        }
    }

    /** Returns the kernel's width at each state, which is 0 where the rows overlap. */
    private double[] kernelWidths(List<SmoothedRow> rows) {
        double[] widths = new double[lattice.count];
        for (SmoothedRow each : rows) {
            int end = each.isIsolated ? lattice.below(each.last + each.spacing + 1) : 0;
            for (int j = lattice.below(each.first - each.spacing); j < end; j++) {
                widths[j] = Math.max(widths[j], KERNEL_WIDTH * each.spacing);
            }
        }
        return widths;
    }

    /** Adds a row at the states that take no kernel. Each evenly spaced run of them shares its tables. */
    private void addExactly(SmoothedRow each, double[] widths, double[] message) {
        double[] states = lattice.states;
        int end = lattice.below(each.last + 1);
        for (int from = lattice.below(each.first), to = from + 1; from < end; from = to++) {
            if (widths[from] > 0) {
                continue;
            }
            double spacing = lattice.stride(from);
            while (to < end && widths[to] == 0 && states[to] - states[to - 1] == spacing) {
                to++;
            }
            row.convolution.fill(states[from], spacing, to - from);
            double[] terms = row.convolution.logs;
            for (int j = from; j < to; j++) {
                terms[j - from] += message[j];
            }
            math.exp(terms, -each.logShare, terms, to - from);
            for (int j = from; j < to; j++) {
                probabilities[j] += terms[j - from];
            }
        }
    }
}

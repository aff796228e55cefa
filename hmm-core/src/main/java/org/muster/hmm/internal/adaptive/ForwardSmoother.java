package org.muster.hmm.internal.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.muster.hmm.internal.evaluation.Marginals;

/**
 * Carries the distribution of the state, given all the data, forwards through a chain whose messages are known.
 *
 * <pre>Pr(next = m) = Σ Pr(n) Δ(n, m) exp(message(m)) / the sum of row n</pre>
 *
 * Every factor is a probability. Each step has a lattice that is fine enough for the rows on both sides of it.
 */
final class ForwardSmoother {
    /** A row with less probability is left out. */
    private static final double NEGLIGIBLE = 1e-17;

    /** The variance of terms that need a given stride, over its square. */
    private static final double VARIANCE_BY_SQUARED_STRIDE = 1.7;

    /** Where two peaks overlap, the logarithm bends, and needs a finer lattice to be interpolated. */
    private static final double FINENESS_OF_MIXTURES = 0.25;

    private final List<Step> steps;
    private final FirstState start;
    private final RowSum row;
    private final RowSum laterRow;
    private final ArrayMath math;
    private final GradedLattice[] lattices = {new GradedLattice(), new GradedLattice()};

    private double fineness;

    /** What the first pass over a step's rows keeps of each for the second. */
    private record Row(double parents, double tilt, double share, double first, double last) {}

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
        fineness = isMixture || steps.getFirst().rates.isRegulated() ? FINENESS_OF_MIXTURES : 1;
        lookAhead(0, length);
        start.sum(steps.getFirst(), state -> laterCurvature(0, length, state));
        marginals.accept(firstStep, start.distribution());
        GradedLattice lattice = start.lattice;
        double[] probabilities = start.probabilities;
        for (int t = 1; t < length; t++) {
            lookAhead(t, length);
            List<Row> rows = layOut(t, length, lattice, probabilities);
            lattice = lattices[t % 2];
            probabilities = spread(t, rows, lattice);
            marginals.accept(firstStep + t, LatticeDistribution.of(lattice, probabilities));
        }
    }

    private void lookAhead(int t, int length) {
        if (t + 1 < length) {
            laterRow.select(steps.get(t), steps.get(t + 1));
        }
    }

    /** Returns how sharply the probability of one next state varies with the state at step t. */
    private double laterCurvature(int t, int length, double state) {
        Step step = steps.get(t);
        if (t + 1 == length || !laterRow.locate(state - step.removed)) {
            return 0;
        }
        double sensitivity = laterRow.next.sensitivity(step.rates);
        return sensitivity == 0 ? 0 : sensitivity * sensitivity / laterRow.next.variance;
    }

    /** Sums the rows that lead to step t, and builds a lattice for the states that they reach. */
    private List<Row> layOut(int t, int length, GradedLattice behind, double[] probabilities) {
        Step from = steps.get(t - 1);
        GradedLattice lattice = lattices[t % 2];
        List<Row> rows = new ArrayList<>();
        row.select(from, steps.get(t));
        lattice.clear();
        for (int i = 0; i < behind.count; i++) {
            double share = behind.weights[i] * probabilities[i];
            if (share < NEGLIGIBLE || !row.findTerms(behind.states[i] - from.removed)) {
                continue;
            }
            double first = Math.max(row.least, row.states[0] - row.stride + 1);
            double last = Math.min(row.greatest, row.states[row.count - 1] + row.stride - 1);
            rows.add(new Row(row.next.parents, row.next.tilt, share, first, last));
            double later = Math.max(
                    laterCurvature(t, length, row.states[row.count / 2]),
                    Math.max(laterCurvature(t, length, first), laterCurvature(t, length, last)));
            lattice.require(
                    first, last, fineness / (later + 1 / (VARIANCE_BY_SQUARED_STRIDE * row.stride * row.stride)));
        }
        lattice.build();
        return rows;
    }

    /** Returns the probability of each state of step t's lattice. */
    private double[] spread(int t, List<Row> rows, GradedLattice lattice) {
        double[] states = lattice.states;
        double[] message = new double[lattice.count];
        steps.get(t).message.addValues(states, lattice.count, message);
        double[] probabilities = new double[lattice.count];
        double[] terms = new double[lattice.count + ArrayMath.PADDING];
        for (Row each : rows) {
            row.next.select(each.parents, steps.get(t - 1).rates);
            row.next.setTilt(each.tilt);
            int first = place(lattice, each.first);
            int count = place(lattice, each.last + 1) - first;
            logTransitions(states, first, count, terms);
            for (int j = 0; j < count; j++) {
                terms[j] += message[first + j];
            }
            math.relativeToLargest(terms, terms, count);
            double total = 0;
            for (int j = 0; j < count; j++) {
                total += lattice.weights[first + j] * terms[j];
            }
            for (int j = 0; j < count; j++) {
                probabilities[first + j] += each.share / total * terms[j];
            }
        }
        return probabilities;
    }

    /** Writes log Δ, up to a constant, at some of a lattice's states. Each evenly spaced run of them shares its tables. */
    private void logTransitions(double[] states, int first, int count, double[] logs) {
        int end = first + count;
        for (int from = first, to = from + 1; from < end; from = to++) {
            double spacing = to < end ? states[to] - states[from] : 1;
            while (to < end && states[to] - states[to - 1] == spacing) {
                to++;
            }
            row.convolution.fill(states[from], spacing, to - from);
            System.arraycopy(row.convolution.logs, 0, logs, from - first, to - from);
        }
    }

    /** Returns the number of a lattice's states that are below one. */
    private static int place(GradedLattice lattice, double state) {
        int found = Arrays.binarySearch(lattice.states, 0, lattice.count, state);
        return found >= 0 ? found : -found - 1;
    }
}

package org.muster.hmm.internal.summation;

import java.util.Arrays;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.evaluation.StateDistribution;

/**
 * A smooth distribution, known at the states of a lattice. Between two of them, its logarithm is a polynomial through
 * their neighbours.
 */
public final class LatticeDistribution implements StateDistribution {
    /** The most neighbours on either side. */
    private static final int NEIGHBOURS = 6;

    /** A stretch of states whose log-probability is this far below the largest has none to speak of. */
    private static final double NEGLIGIBLE = 34;

    /** Up to this many states are summed one by one. More take a Gauss rule. */
    private static final int FEW = 4;

    private final double[] states;
    private final double[] logs;
    private final double mean;
    private final double variance;

    /** The probability of all states below each of the lattice's, and then of all. */
    private final double[] below;

    private LatticeDistribution(double[] allStates, double[] weights, double[] allLogs) {
        double[] masses = new double[allLogs.length];
        Arrays.setAll(masses, i -> allLogs[i] + (i == 0 ? 0 : Math.log(allStates[i] - allStates[i - 1])));
        double largest = Arrays.stream(masses).max().orElseThrow();
        int from = 0;
        int to = allLogs.length;
        while (masses[from] < largest - NEGLIGIBLE) {
            from++;
        }
        while (masses[to - 1] < largest - NEGLIGIBLE) {
            to--;
        }
        states = Arrays.copyOfRange(allStates, from, to);
        logs = new double[to - from];
        double total = 0;
        double shift = 0;
        double squares = 0;
        for (int i = from; i < to; i++) {
            double share = weights[i] * Math.exp(allLogs[i] - largest);
            double distance = allStates[i] - states[0] - shift;
            if (share > 0) {
                total += share;
                shift += distance * share / total;
                squares += share * distance * (allStates[i] - states[0] - shift);
            }
        }
        mean = states[0] + shift;
        variance = squares / total;
        for (int i = from; i < to; i++) {
            logs[i - from] = masses[i] < largest - NEGLIGIBLE ? LogSpace.ZERO : allLogs[i] - largest - Math.log(total);
        }
        below = new double[states.length + 1];
        for (int i = 0; i < states.length; i++) {
            below[i + 1] = below[i] + new Cell(i).sum(width(i));
        }
    }

    /** Returns the distribution that has these probabilities at the states of a lattice. */
    public static LatticeDistribution of(GradedLattice lattice, double[] probabilities) {
        double[] logs = new double[lattice.count];
        Arrays.setAll(logs, i -> Math.log(Math.max(0, probabilities[i])));
        return new LatticeDistribution(lattice.states, lattice.weights, logs);
    }

    /** Returns the distribution that has these log-probabilities, up to a constant, at evenly spaced states. */
    public static LatticeDistribution evenlySpaced(double first, double stride, double[] logs, int count) {
        double[] states = new double[count];
        double[] weights = new double[count];
        Arrays.setAll(states, i -> first + i * stride);
        Arrays.fill(weights, stride);
        return new LatticeDistribution(states, weights, Arrays.copyOf(logs, count));
    }

    private double width(int cell) {
        return cell + 1 < states.length ? states[cell + 1] - states[cell] : 1;
    }

    @Override
    public long least() {
        return (long) states[0];
    }

    @Override
    public long most() {
        return (long) states[states.length - 1];
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double probability(long state) {
        if (state < least() || state > most()) {
            return 0;
        }
        int found = Arrays.binarySearch(states, (double) state);
        return found >= 0 ? Math.exp(logs[found]) : new Cell(-found - 2).probability(state - states[-found - 2]);
    }

    @Override
    public long mode() {
        int best = 0;
        for (int i = 1; i < logs.length; i++) {
            best = logs[i] > logs[best] ? i : best;
        }
        long low = (long) states[Math.max(0, best - 1)];
        long high = (long) states[Math.min(states.length - 1, best + 1)];
        while (low < high) {
            long middle = (low + high) / 2;
            if (probability(middle + 1) > probability(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public long quantile(double level) {
        double target = level * below[states.length];
        int index = 0;
        while (index + 1 < states.length && below[index + 1] < target) {
            index++;
        }
        Cell cell = new Cell(index);
        double low = 1;
        for (double high = width(index); low < high; ) {
            double middle = Math.floor((low + high) / 2);
            if (below[index] + cell.sum(middle) < target) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (long) (states[index] + low - 1);
    }

    /** The states from one of the lattice's to just before the next, which are counted from the first. */
    private final class Cell {
        private final double[] nodes = new double[2 * NEIGHBOURS];
        private final double[] differences = new double[2 * NEIGHBOURS];
        private final double firstLog;
        private int size;

        Cell(int index) {
            firstLog = logs[index];
            for (int i = 0; i < NEIGHBOURS && width(index) > 1 && isKnown(index - i) && isKnown(index + 1 + i); i++) {
                add(states[index - i] - states[index], logs[index - i]);
                add(states[index + 1 + i] - states[index], logs[index + 1 + i]);
            }
        }

        private boolean isKnown(int index) {
            return index >= 0 && index < logs.length && logs[index] > LogSpace.ZERO;
        }

        private void add(double node, double log) {
            double difference = log;
            for (int k = 0; k < size; k++) {
                difference = (difference - differences[k]) / (node - nodes[k]);
            }
            nodes[size] = node;
            differences[size++] = difference;
        }

        double probability(double state) {
            if (size == 0) {
                return state == 0 ? Math.exp(firstLog) : 0;
            }
            double log = 0;
            for (int k = size - 1; k >= 0; k--) {
                log = log * (state - nodes[k]) + differences[k];
            }
            return Math.exp(log);
        }

        /** Returns the probability of the first so many states, by the four-point Gauss rule for sums. */
        double sum(double count) {
            if (count <= FEW) {
                double sum = 0;
                for (int state = 0; state < count; state++) {
                    sum += probability(state);
                }
                return sum;
            }
            double square = count * count;
            double b1 = (square - 1) / 12;
            double b3 = 9 * (square - 9) / 140;
            double half = (b1 + (square - 4) / 15 + b3) / 2;
            double outer = half + Math.sqrt(half * half - b1 * b3);
            double inner = b1 * b3 / outer;
            double share = (b1 - inner) / (outer - inner);
            double centre = (count - 1) / 2;
            return count / 2 * (share * pair(centre, Math.sqrt(outer)) + (1 - share) * pair(centre, Math.sqrt(inner)));
        }

        private double pair(double centre, double distance) {
            return probability(centre - distance) + probability(centre + distance);
        }
    }
}

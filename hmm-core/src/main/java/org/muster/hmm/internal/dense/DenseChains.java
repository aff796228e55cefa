package org.muster.hmm.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A weighted batch of hidden Markov chains over a modest number of states. Immutable.
 *
 * <p>A chain is a list of <em>links</em>, each naming a matrix, and its likelihood is e₀ M₁ M₂ … Mₙ 1. So an initial
 * vector is a matrix with only row 0, an emission is a diagonal matrix, and a transition may come in factors, such as
 * survival and then movement. Factors need not be multiplied out, so one that is an animal's own stays small and one
 * that is shared stays shared. Between two steps, the states at either end must determine those in between.
 *
 * <p>Entries are not negative, but may be densities far above 1. Vectors are rescaled at each step, so only the product
 * of one step's links must fit in a double. A chain counts as impossible if a step's total is below the least normal
 * number. Its gradient may be NaN if the rest of it is over 10³⁰⁸ times as likely from a state that it cannot be in.
 */
public final class DenseChains {
    /** What finding a link's matrix and computing its cells cost a CPU, in multiply-adds. */
    private static final double WORK_OF_A_LINK = 50;

    private final int states;
    private final Cells cells;
    private final Matrices matrices;
    private final int[] firstLinks;
    private final int[] links;
    private final int[] firstSteps;
    private final double[] weights;
    private final int coefficients;

    /**
     * The batch's distinct matrices. The arrays are shared and must not change.
     *
     * @param kinds each matrix's index among the patterns
     * @param firstEntries where each matrix starts in {@code entries}, and then their number
     * @param entries the cell of each entry of each matrix, in its pattern's order
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Matrices(List<SparsityPattern> patterns, int[] kinds, int[] firstEntries, int[] entries) {
        public SparsityPattern pattern(int matrix) {
            return patterns.get(kinds[matrix]);
        }

        /** Sets {@code after} to the row vector {@code before} times a matrix, given the cells' values. */
        public void multiply(double[] before, int matrix, double[] cells, double[] after) {
            SparsityPattern pattern = pattern(matrix);
            Arrays.fill(after, 0);
            for (int k = 0, first = firstEntries[matrix]; k < pattern.size(); k++) {
                after[pattern.column(k)] += before[pattern.row(k)] * cells[entries[first + k]];
            }
        }
    }

    DenseChains(
            int states,
            Cells cells,
            Matrices matrices,
            int[] firstLinks,
            int[] links,
            double[] weights,
            int coefficients) {
        this.states = states;
        this.cells = cells;
        this.matrices = matrices;
        this.firstLinks = firstLinks;
        this.links = links;
        this.weights = weights;
        this.coefficients = coefficients;
        firstSteps = new int[firstLinks.length];
        int[] stepsOfKind = matrices.patterns().stream()
                .mapToInt(pattern -> pattern.endsStep() ? 1 : 0)
                .toArray();
        for (int chain = 0; chain < chains(); chain++) {
            firstSteps[chain + 1] = firstSteps[chain] + (int) sumOverLinks(chain, stepsOfKind);
        }
    }

    /** Returns the sum over a chain's links of a number that each pattern has. */
    private long sumOverLinks(int chain, int[] byKind) {
        int[] kinds = matrices.kinds();
        long sum = 0;
        for (int link = firstLinks[chain]; link < firstLinks[chain + 1]; link++) {
            sum += byKind[kinds[links[link]]];
        }
        return sum;
    }

    /** Divides a vector by its sum, which it returns. */
    public static double normalise(double[] vector) {
        double total = 0;
        for (double value : vector) {
            total += value;
        }
        for (int state = 0; state < vector.length; state++) {
            vector[state] /= total;
        }
        return total;
    }

    public int states() {
        return states;
    }

    public Cells cells() {
        return cells;
    }

    public Matrices matrices() {
        return matrices;
    }

    /** Returns the length of β. */
    public int coefficients() {
        return coefficients;
    }

    public int chains() {
        return firstLinks.length - 1;
    }

    /** Returns the number of links in a chain. */
    public int length(int chain) {
        return firstLinks[chain + 1] - firstLinks[chain];
    }

    /** Returns the multiply-adds of a forward pass. */
    public long multiplyAdds() {
        int[] sizes =
                matrices.patterns().stream().mapToInt(SparsityPattern::size).toArray();
        long sum = 0;
        for (int chain = 0; chain < chains(); chain++) {
            sum += sumOverLinks(chain, sizes);
        }
        return sum;
    }

    /** Returns roughly what a forward pass costs in all, in multiply-adds. */
    public double work() {
        return multiplyAdds() + WORK_OF_A_LINK * links.length;
    }

    public int mostLinks() {
        return IntStream.range(0, chains()).map(this::length).max().orElse(0);
    }

    public int matrix(int chain, int link) {
        return links[firstLinks[chain] + link];
    }

    /** Copies a chain's matrices into an array, from some place on. */
    void copyLinks(int chain, int[] into, int at) {
        System.arraycopy(links, firstLinks[chain], into, at, length(chain));
    }

    /**
     * Returns a chain's first step, counting through the batch, or the number of steps for the chain after the last.
     */
    public int firstStep(int chain) {
        return firstSteps[chain];
    }

    /** Returns a chain's steps, counting through the batch. */
    public IntStream stepsOf(int chain) {
        return IntStream.range(firstSteps[chain], firstSteps[chain + 1]);
    }

    /** Compares two chains by their links, lexicographically. */
    public int compare(int a, int b) {
        return Arrays.compare(links, firstLinks[a], firstLinks[a + 1], links, firstLinks[b], firstLinks[b + 1]);
    }

    /** Returns how many links two chains share before they first differ. */
    public int commonPrefix(int a, int b) {
        int link = Arrays.mismatch(links, firstLinks[a], firstLinks[a + 1], links, firstLinks[b], firstLinks[b + 1]);
        return link < 0 ? length(a) : link;
    }

    public double weight(int chain) {
        return weights[chain];
    }

    /** Returns some of these chains with new weights, the same coefficients, and only the cells that they use. */
    public DenseChains select(int[] chains, double[] newWeights) {
        return new ChainSelector(this).select(chains, newWeights, IntUnaryOperator.identity(), () -> coefficients);
    }
}

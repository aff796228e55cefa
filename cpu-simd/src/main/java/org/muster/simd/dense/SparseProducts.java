package org.muster.simd.dense;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import org.muster.hmm.internal.dense.SparsityPattern;

/**
 * Products with matrices of one pattern, of which each lane has its own. They are held {@code [entry][lane]}.
 *
 * <p>Each sum stays in a register until its last term, since reading a vector back soon after writing it is slow. No
 * entry of a matrix or a vector is negative, so every sum is of terms of one sign.
 */
final class SparseProducts {
    /** In place of where a sum goes, for any term but its last. */
    private static final int MORE = -1;

    /**
     * The terms of a product in order of the sum that they belong to, as places in arrays.
     *
     * @param empty the sums that have no term
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Terms(int[] entries, int[] sources, int[] targets, int[] empty) {
        static Terms of(SparsityPattern pattern, int states, IntUnaryOperator source, IntUnaryOperator target) {
            int[] order = IntStream.range(0, pattern.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(target::applyAsInt))
                    .mapToInt(Integer::intValue)
                    .toArray();
            int[] sums = Arrays.stream(order).map(target).toArray();
            return new Terms(
                    places(Arrays.stream(order)),
                    places(Arrays.stream(order).map(source)),
                    IntStream.range(0, sums.length)
                            .map(k -> k + 1 < sums.length && sums[k + 1] == sums[k] ? MORE : sums[k] * WIDTH)
                            .toArray(),
                    places(IntStream.range(0, states).filter(state -> Arrays.binarySearch(sums, state) < 0)));
        }

        private static int[] places(IntStream rows) {
            return rows.map(row -> row * WIDTH).toArray();
        }
    }

    final SparsityPattern pattern;
    private final Terms byColumn;
    private final Terms byRow;

    /** Where each entry's row is in a vector. */
    private final int[] rows;

    SparseProducts(SparsityPattern pattern, int states) {
        this.pattern = pattern;
        byColumn = Terms.of(pattern, states, pattern::row, pattern::column);
        byRow = Terms.of(pattern, states, pattern::column, pattern::row);
        rows = Terms.places(IntStream.range(0, pattern.size()).map(pattern::row));
    }

    /** Sets {@code after} to before × M. */
    void forward(double[] before, double[] matrices, int at, double[] after) {
        int[] entries = byColumn.entries, sources = byColumn.sources, targets = byColumn.targets;
        DoubleVector zero = zero(SPECIES), sum = zero;
        for (int k = 0; k < entries.length; k++) {
            sum = fromArray(SPECIES, before, sources[k]).fma(fromArray(SPECIES, matrices, at + entries[k]), sum);
            if (targets[k] != MORE) {
                sum.intoArray(after, targets[k]);
                sum = zero;
            }
        }
        for (int place : byColumn.empty) {
            zero.intoArray(after, place);
        }
    }

    /** Sets {@code behind} to M × ahead, and adds the outer product of {@code before} and ahead to M's adjoint. */
    void backward(double[] before, double[] matrices, double[] adjoints, int at, double[] ahead, double[] behind) {
        int[] sources = byRow.sources, targets = byRow.targets;
        DoubleVector zero = zero(SPECIES), sum = zero;
        // The entries are in order of row already.
        for (int k = 0; k < rows.length; k++) {
            int i = at + k * WIDTH;
            DoubleVector next = fromArray(SPECIES, ahead, sources[k]);
            next.fma(fromArray(SPECIES, before, rows[k]), fromArray(SPECIES, adjoints, i))
                    .intoArray(adjoints, i);
            sum = next.fma(fromArray(SPECIES, matrices, i), sum);
            if (targets[k] != MORE) {
                sum.intoArray(behind, targets[k]);
                sum = zero;
            }
        }
        for (int place : byRow.empty) {
            zero.intoArray(behind, place);
        }
    }
}

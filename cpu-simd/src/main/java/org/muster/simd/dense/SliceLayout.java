package org.muster.simd.dense;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.dense.SequenceIndex;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.dense.SparsityPattern;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.simd.lanes.LanePredictor;

/**
 * A slice's chains in blocks, and the moves that copy its cells to the blocks' operands. Immutable.
 *
 * <p>Equal operands are one. So cells are spread across lanes once in an evaluation, however many steps use them, and
 * the steps themselves neither gather nor scatter.
 */
final class SliceLayout {
    final DenseChains batch;
    final List<DenseBlock> blocks;
    final List<LanePredictor> predictors;

    /** The length of the buffer that holds all the operands. */
    final int size;

    private final int[] places;
    private final int[] cells;
    private final int[] ones;

    SliceLayout(Slice slice, List<SparseProducts> patterns) {
        batch = slice.batch();
        Operands operands = new Operands(batch, patterns);
        List<DenseBlock> blocks = new ArrayList<>();
        for (int first = 0, end = 1; first < batch.chains(); first = end++) {
            while (end < Math.min(batch.chains(), first + WIDTH) && !slice.startsShape(end)) {
                end++;
            }
            blocks.add(block(first, end, operands));
        }
        this.blocks = List.copyOf(blocks);
        size = operands.size;
        places = operands.places.toArray();
        cells = operands.cells.toArray();
        ones = operands.ones.toArray();
        predictors = batch.cells().sources().stream()
                .map(source -> inLanes(source.predictor()))
                .toList();
    }

    private DenseBlock block(int first, int end, Operands operands) {
        Operand[] links = new Operand[batch.length(first)];
        int[] matrices = new int[WIDTH];
        for (int link = 0; link < links.length; link++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                matrices[lane] = batch.matrix(Math.min(first + lane, end - 1), link);
            }
            links[link] = operands.of(matrices);
        }
        return new DenseBlock(first, end - first, links);
    }

    private static LanePredictor inLanes(Predictor predictor) {
        int[] rows = new int[Math.ceilDiv(predictor.rows(), WIDTH) * WIDTH];
        Arrays.setAll(rows, row -> row < predictor.rows() ? row : LanePredictor.ABSENT);
        return new LanePredictor(predictor, rows);
    }

    /** Fills the operands from the cells. */
    void spread(double[] values, double[] operands) {
        Arrays.fill(operands, 0, size, 0);
        for (int place : ones) {
            operands[place] = 1;
        }
        for (int i = 0; i < places.length; i++) {
            operands[places[i]] = values[cells[i]];
        }
    }

    /** Adds the operands' adjoints to the cells'. */
    void collect(double[] operandAdjoints, double[] adjoints) {
        for (int i = 0; i < places.length; i++) {
            adjoints[cells[i]] += operandAdjoints[places[i]];
        }
    }

    /** Finds room for each distinct operand, and notes which cell goes where. */
    private static final class Operands {
        private final DenseChains.Matrices matrices;
        private final int side;
        private final List<SparseProducts> patterns;
        private final SequenceIndex numbers = new SequenceIndex();
        private final List<Operand> known = new ArrayList<>();
        private final IntList places = new IntList();
        private final IntList cells = new IntList();
        private final IntList ones = new IntList();
        private int size;

        Operands(DenseChains batch, List<SparseProducts> patterns) {
            this.matrices = batch.matrices();
            this.side = SquareProducts.side(batch.states());
            this.patterns = patterns;
        }

        Operand of(int[] lanes) {
            int number = numbers.add(lanes);
            if (number == known.size()) {
                known.add(add(lanes));
            }
            return known.get(number);
        }

        private Operand add(int[] lanes) {
            SparsityPattern pattern = matrices.pattern(lanes[0]);
            boolean isSquare = pattern.isLargeAndFull() && Arrays.stream(lanes).allMatch(matrix -> matrix == lanes[0]);
            Operand operand = new Operand(patterns.get(matrices.kinds()[lanes[0]]), isSquare, size);
            if (isSquare) {
                for (int k = 0; k < pattern.size(); k++) {
                    move(lanes[0], k, SquareProducts.place(pattern.row(k), pattern.column(k), side));
                    move(lanes[0], k, side * side + SquareProducts.place(pattern.column(k), pattern.row(k), side));
                }
            } else {
                // Lane by lane, so that neighbouring moves seldom add to the same cell.
                for (int lane = 0; lane < WIDTH; lane++) {
                    for (int k = 0; k < pattern.size(); k++) {
                        move(lanes[lane], k, k * WIDTH + lane);
                    }
                }
            }
            size = Math.addExact(size, isSquare ? 2 * side * side : pattern.size() * WIDTH);
            return operand;
        }

        /** Notes that a matrix's entry goes to this place in the operand that is being added. */
        private void move(int matrix, int entry, int place) {
            int cell = matrices.entries()[matrices.firstEntries()[matrix] + entry];
            if (cell == Cells.ONE) {
                ones.add(size + place);
            } else if (cell != Cells.ZERO) {
                places.add(size + place);
                cells.add(cell);
            }
        }
    }
}

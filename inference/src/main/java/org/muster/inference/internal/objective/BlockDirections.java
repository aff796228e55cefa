package org.muster.inference.internal.objective;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.muster.hmm.Basis;
import org.muster.hmm.Contributions;
import org.muster.inference.internal.linalg.ColumnVector;

/**
 * Directions, in coordinates, along which the Hessian is block-diagonal with a border. One direction from every block
 * can then share a difference of gradients.
 *
 * @param blocks for each of the {@link CoefficientBlocks}, orthonormal directions that change only its coefficients
 * @param border orthonormal directions at right angles to all of those
 */
public record BlockDirections(List<List<ColumnVector>> blocks, List<ColumnVector> border) {
    /** With fewer coefficients, looking for blocks takes as long as they could save. */
    private static final int FEWEST_COEFFICIENTS = 40;

    /** Returns the directions, if they at least halve the differences that a Hessian takes. */
    static Optional<BlockDirections> of(Contributions terms, Basis basis) {
        int size = basis.dimension();
        if (size < FEWEST_COEFFICIENTS) {
            return Optional.empty();
        }
        return CoefficientBlocks.of(terms, size, size / 2).map(division -> {
            var inverse = new InverseBasis(basis);
            return new BlockDirections(
                    division.blocks().stream()
                            .map(block -> orthonormal(block, i -> inverse.toCoordinates(ColumnVector.unit(size, i))))
                            .toList(),
                    orthonormal(
                            division.border(), i -> ColumnVector.unit(size, i).map(basis::pullBack)));
        });
    }

    private static List<ColumnVector> orthonormal(List<Integer> coefficients, IntFunction<ColumnVector> direction) {
        List<ColumnVector> frame = new ArrayList<>();
        for (int coefficient : coefficients) {
            // A second projection removes what rounding leaves of nearly parallel directions.
            frame.add(direction.apply(coefficient).without(frame).without(frame).normalised());
        }
        return frame;
    }

    /** Returns the sum of the blocks' first directions, that of their second ones, and so on. */
    public List<ColumnVector> sums() {
        List<ColumnVector> sums = new ArrayList<>();
        for (List<ColumnVector> block : blocks) {
            for (int i = 0; i < block.size(); i++) {
                if (i == sums.size()) {
                    sums.add(ColumnVector.zero(block.get(i).size()));
                }
                sums.get(i).accumulate(1, block.get(i));
            }
        }
        return sums;
    }

    /** Returns how many differences a Hessian takes. */
    public int differences() {
        return border.size() + blocks.stream().mapToInt(List::size).max().orElse(0);
    }
}

package org.muster.inference.internal.curvature;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;
import org.muster.inference.internal.objective.BlockDirections;

/** A negative Hessian that is block-diagonal with a border, from its products with a few directions. */
final class BorderedHessian {
    private final BlockDirections directions;
    private final List<ColumnVector> ofSums;
    private final List<ColumnVector> ofBorder;

    BorderedHessian(BlockDirections directions, UnaryOperator<ColumnVector> product) {
        this.directions = directions;
        ofSums = directions.sums().stream().map(product).toList();
        ofBorder = directions.border().stream().map(product).toList();
    }

    /** Returns the whole matrix, in coordinates. */
    DMatrixRMaj matrix() {
        List<ColumnVector> frame = new ArrayList<>();
        directions.blocks().forEach(frame::addAll);
        frame.addAll(directions.border());
        int size = frame.size();
        var inFrame = new DMatrixRMaj(size, size);
        int first = 0;
        for (List<ColumnVector> block : directions.blocks()) {
            CommonOps_DDRM.insert(new DMatrixRMaj(within(block, ofSums)), inFrame, first, first);
            first += block.size();
        }
        for (ColumnVector product : ofBorder) {
            for (int i = 0; i < size; i++) {
                double entry = product.dot(frame.get(i));
                inFrame.set(first, i, entry);
                inFrame.set(i, first, entry);
            }
            first++;
        }
        DMatrixRMaj inverse = ColumnVector.asRows(frame);
        CommonOps_DDRM.invert(inverse);
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(inverse, inFrame, null), inverse, null);
    }

    /**
     * Returns directions that are conjugate, so that a Newton step is the sum of one along each. They are the blocks'
     * eigenvectors, and those of the border's Schur complement, which are neither of unit length nor at right angles.
     *
     * @param modified makes each curvature positive
     */
    Eigensystem conjugate(ToDoubleFunction<Eigenpair> modified) {
        List<Eigenpair> pairs = new ArrayList<>();
        directions.blocks().forEach(block -> pairs.addAll(eigenpairs(block, ofSums, modified)));
        var ofBlocks = new Eigensystem(List.copyOf(pairs));
        List<ColumnVector> border = IntStream.range(0, ofBorder.size())
                .mapToObj(i -> directions.border().get(i).minus(ofBlocks.solve(ofBorder.get(i))))
                .toList();
        pairs.addAll(eigenpairs(border, ofBorder, modified));
        return new Eigensystem(pairs);
    }

    private static List<Eigenpair> eigenpairs(
            List<ColumnVector> block, List<ColumnVector> products, ToDoubleFunction<Eigenpair> modified) {
        return Eigensystem.of(within(block, products)).inSpanOf(block).pairs().stream()
                .map(pair -> new Eigenpair(pair.direction(), modified.applyAsDouble(pair)))
                .toList();
    }

    private static double[][] within(List<ColumnVector> block, List<ColumnVector> products) {
        return products.stream()
                .limit(block.size())
                .map(product -> product.along(block))
                .toArray(double[][]::new);
    }
}

package org.muster.inference.internal.objective;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.muster.hmm.Basis;
import org.muster.inference.internal.linalg.ColumnVector;

/** Takes a change in the coefficients to the step that makes it, in the coordinates of a basis. */
public final class InverseBasis {
    /** With so many, an estimate of the collinearity is ten times too small about once in 300 times. */
    private static final int PROBES = 6;

    private final Basis basis;
    private final LinearSolverDense<DMatrixRMaj> solver;

    public InverseBasis(Basis basis) {
        this.basis = basis;
        int size = basis.dimension();
        var matrix = new DMatrixRMaj(size, size);
        for (int column = 0; column < size; column++) {
            ColumnVector entries = ColumnVector.unit(size, column).map(basis::toCoefficients);
            CommonOps_DDRM.insert(entries.entries(), matrix, 0, column);
        }
        // A basis is invertible, however small a covariate's units make its pivots.
        solver = LinearSolverFactory_DDRM.lu(size);
        solver.setA(matrix);
    }

    public ColumnVector toCoordinates(ColumnVector change) {
        ColumnVector step = ColumnVector.zero(change.size());
        solver.solve(change.entries().copy(), step.entries());
        return step;
    }

    /**
     * Returns about how many times the basis magnifies the rounding error of a Hessian that is formed by the
     * coefficients. That is the sum of their uncentred variance inflation factors, here by Hutchinson's estimator.
     */
    double collinearity() {
        int size = basis.dimension();
        double[] rowLengths = IntStream.range(0, size)
                .mapToDouble(
                        i -> ColumnVector.unit(size, i).map(basis::pullBack).norm())
                .toArray();
        var random = new Random(1);
        double sum = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            double[] change = new double[size];
            Arrays.setAll(change, i -> rowLengths[i] * random.nextGaussian());
            ColumnVector step = toCoordinates(ColumnVector.of(change));
            sum += step.dot(step);
        }
        return sum / PROBES;
    }
}

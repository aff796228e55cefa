package org.muster.inference.internal.objective;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.muster.hmm.Basis;
import org.muster.inference.internal.linalg.ColumnVector;

/** Takes a change in the coefficients to the step that makes it, in the coordinates of a basis. */
public final class InverseBasis {
    private final LinearSolverDense<DMatrixRMaj> solver;

    public InverseBasis(Basis basis) {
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
}

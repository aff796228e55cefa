package org.muster.inference.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;

class EigensystemTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-155, 1e-160, 1e-180, 1e-280})
    void curvaturesWhoseSquaresUnderflowLeaveTheOthersIntact(double tiny) {
        var eigensystem = Eigensystem.of(new double[][] {{tiny, tiny, tiny}, {tiny, 2, 1}, {tiny, 1, 2}});

        ColumnVector solved = eigensystem.where(curvature -> curvature > 0.5).solve(ColumnVector.unit(3, 1));
        assertThat(solved.toArray()).containsExactly(new double[] {0, 2.0 / 3, -1.0 / 3}, within(1e-12));
    }

    /** The second differences of n points have the eigenvalues 2 + 2 cos(k π / (n + 1)). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 40})
    void eigenvaluesComeLargestFirst(int size) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            int row = i;
            Arrays.setAll(matrix[i], j -> j == row ? 2 : Math.abs(j - row) == 1 ? -1 : 0);
        }
        double[] expected = IntStream.rangeClosed(1, size)
                .mapToDouble(k -> 2 + 2 * Math.cos(k * Math.PI / (size + 1)))
                .toArray();

        assertThat(Eigensystem.of(matrix).pairs().stream()
                        .mapToDouble(Eigenpair::curvature)
                        .toArray())
                .containsExactly(expected, within(1e-13));
    }

    /** I + u uᵀ has one eigenvalue of 1 + |u|² and a cluster at 1, and the inverse I − u uᵀ / (1 + |u|²). */
    @Test
    void aClusterOfEqualEigenvaluesKeepsOrthogonalEigenvectors() {
        double[] u = {1, -2, 3, 0, 1};
        double[][] matrix = new double[5][5];
        for (int i = 0; i < 5; i++) {
            int row = i;
            Arrays.setAll(matrix[i], j -> (j == row ? 1 : 0) + u[row] * u[j]);
        }

        assertThat(Eigensystem.of(matrix).solve(ColumnVector.unit(5, 0)).toArray())
                .containsExactly(new double[] {15.0 / 16, 2.0 / 16, -3.0 / 16, 0, -1.0 / 16}, within(1e-14));
    }
}

package org.muster.simd.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lanes")
class VectorMathTest {
    private static final int ROWS = 2000;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void expIsWithinTwoUlpsOfStrictMath() {
        for (double range : new double[] {1e-3, 2, 700}) {
            double[] x = new Random(1)
                    .doubles((long) ROWS * Lanes.WIDTH, -range, range)
                    .toArray();
            double[] y = new double[x.length];
            VectorMath.exp(1, x, y, 0, ROWS);
            for (int i = 0; i < x.length; i++) {
                assertThat(Math.abs(y[i] - StrictMath.exp(x[i]))).isLessThanOrEqualTo(2 * Math.ulp(y[i]));
            }
        }
    }

    @Test
    void logIsWithinTwoUlpsOfStrictMath() {
        for (double range : new double[] {1e-3, 2, 700}) {
            double[] x = new Random(2)
                    .doubles((long) ROWS * Lanes.WIDTH, -range, range)
                    .map(Math::exp)
                    .toArray();
            double[] y = x.clone();
            VectorMath.log(y, 0, ROWS);
            for (int i = 0; i < x.length; i++) {
                assertThat(Math.abs(y[i] - StrictMath.log(x[i]))).isLessThanOrEqualTo(2 * Math.ulp(y[i]));
            }
        }
    }

    @Test
    void limitsAndNaNComeThrough() {
        double[] x = Arrays.copyOf(new double[] {-INFINITY, -1e200, 0, 1e200, INFINITY, Double.NaN}, 8);
        VectorMath.exp(1, x, x, 0, 8 / Lanes.WIDTH);
        assertThat(x).containsExactly(0, 0, 1, INFINITY, INFINITY, Double.NaN, 1, 1);
        VectorMath.log(x, 0, 8 / Lanes.WIDTH);
        assertThat(x).containsExactly(-INFINITY, -INFINITY, 0, INFINITY, INFINITY, Double.NaN, 0, 0);
    }
}

package org.muster.simd.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lanes")
class VectorTrigonometryTest {
    private static final int ROWS = 200;
    private static final int LENGTH = ROWS * Lanes.WIDTH;

    @Test
    void sinesAndVersinesKeepTheirDigitsAtSmallAnglesAndAfterManyTurns() {
        for (double range : new double[] {1e-6, 0.5, 1e5}) {
            double[] turns = new Random(1).doubles(LENGTH, -range, range).toArray();
            double[] sines = new double[LENGTH];
            double[] versines = new double[LENGTH];
            VectorTrigonometry.sineAndVersine(turns, sines, versines, 0, ROWS);
            for (int i = 0; i < LENGTH; i++) {
                double angle = Math.TAU * (turns[i] - Math.rint(turns[i]));
                double versine = 2 * Math.pow(StrictMath.sin(angle / 2), 2);
                assertThat(sines[i]).isCloseTo(StrictMath.sin(angle), within(1e-15 * Math.abs(angle)));
                assertThat(versines[i]).isCloseTo(versine, within(1e-15 * versine));
            }
        }
    }

    @Test
    void anglesAreThoseOfStrictMath() {
        for (double range : new double[] {1e-6, 1, 1e6}) {
            double[] x = new Random(1).doubles(LENGTH).toArray();
            double[] y = new Random(2).doubles(LENGTH, -range, range).toArray();
            double[] turns = new double[LENGTH];
            VectorTrigonometry.angle(x, y, turns, 0, ROWS);
            for (int i = 0; i < LENGTH; i++) {
                double expected = StrictMath.atan2(y[i], x[i]) / Math.TAU;
                assertThat(turns[i]).isCloseTo(expected, within(1e-15 * Math.abs(expected)));
            }
        }
    }
}

package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.Basis;
import org.muster.hmm.Curvature;
import org.muster.hmm.Objective;
import org.muster.hmm.TooLargeException;

class HessianTest {
    private static final double[] X = {-1.5, -0.5, 0.25, 1, 2};
    private static final double[] COUNTS = {0, 2, 1, 4, 7};

    /** A Poisson regression on a covariate that is {@code X} in other units. Its Hessian is −Σ μ x xᵀ. */
    private record Regression(double origin, double unit, boolean isExact) implements Objective {
        double[] row(int i) {
            return new double[] {1, origin + unit * X[i]};
        }

        double mean(int i, double[] beta) {
            return Math.exp(beta[0] + beta[1] * row(i)[1]);
        }

        double[] point() {
            return basis().toCoefficients(new double[] {0.3, -0.4});
        }

        double[] product(double[] beta, double... vector) {
            double[] product = new double[2];
            for (int i = 0; i < X.length; i++) {
                double along = mean(i, beta) * (vector[0] + vector[1] * row(i)[1]);
                product[0] -= along;
                product[1] -= along * row(i)[1];
            }
            return product;
        }

        @Override
        public List<String> names() {
            return List.of("a", "b");
        }

        @Override
        public double value(double[] beta) {
            return valueAndGradient(beta, new double[2]);
        }

        @Override
        public double valueAndGradient(double[] beta, double[] gradient) {
            Arrays.fill(gradient, 0);
            double value = 0;
            for (int i = 0; i < X.length; i++) {
                value += COUNTS[i] * Math.log(mean(i, beta)) - mean(i, beta);
                gradient[0] += COUNTS[i] - mean(i, beta);
                gradient[1] += (COUNTS[i] - mean(i, beta)) * row(i)[1];
            }
            return value;
        }

        @Override
        public Basis basis() {
            return Basis.ofBlocks(List.<double[][]>of(new double[][] {{1, -origin / unit}, {0, 1 / unit}}));
        }

        @Override
        public Optional<Curvature> curvature() {
            Curvature exact = (beta, directions) ->
                    Arrays.stream(directions).map(each -> product(beta, each)).toArray(double[][]::new);
            return isExact ? Optional.of(exact) : Optional.empty();
        }
    }

    private static void assertClose(double[] actual, double[] expected, double relativeError) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).isCloseTo(expected[i], withinPercentage(100 * relativeError));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "2000, 10", "20000, 5000", "0, 1e-9", "0, 1e12"})
    void differencesEqualTheClosedFormWhateverTheUnits(double origin, double unit) {
        var objective = new Regression(origin, unit, false);
        double[] point = objective.point();
        Hessian hessian = Hessian.of(objective, point);
        double[][] matrix = hessian.matrix();
        assertThat(hessian.isExact()).isFalse();
        assertThat(matrix[0][1]).isEqualTo(matrix[1][0]);
        assertClose(matrix[0], objective.product(point, 1, 0), 1e-9);
        assertClose(matrix[1], objective.product(point, 0, 1), 1e-9);
        for (double length : new double[] {1e-200, 1, 1e200}) {
            assertClose(
                    hessian.times(new double[] {3 * length, length}),
                    objective.product(point, 3 * length, length),
                    1e-9);
        }
        assertThat(hessian.times(new double[2])).containsExactly(0, 0);
    }

    @ParameterizedTest
    @CsvSource({"1e-6, true, 1e-9", "1, true, 1e-9", "20000, true, 1e-9", "1, false, 1e-5", "20000, false, 1e-5"})
    void theScaleOfACallersFunctionIsFound(double unit, boolean hasGradient, double error) {
        var regression = new Regression(0.5 * unit, unit, false);
        double[] point = regression.point();
        FunctionObjective function = FunctionObjective.of(regression::value, point);
        Objective objective = !hasGradient
                ? function
                : function.withGradient(beta -> {
                    double[] gradient = new double[2];
                    regression.valueAndGradient(beta, gradient);
                    return gradient;
                });
        double[][] matrix = Hessian.of(objective, point).matrix();
        assertClose(matrix[0], regression.product(point, 1, 0), error);
        assertClose(matrix[1], regression.product(point, 0, 1), error);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-3, 5e-3, 0.05, 0.5})
    void aLogarithmIsMeasuredHoweverNearItsEdge(double x) {
        FunctionObjective log = FunctionObjective.of(at -> Math.log(at[0]), x);
        Objective exact = log.withGradient(at -> new double[] {1 / at[0]});
        double[] point = {x};
        assertClose(Hessian.of(log, point).matrix()[0], new double[] {-1 / (x * x)}, 1e-5);
        assertClose(Hessian.of(exact, point).matrix()[0], new double[] {-1 / (x * x)}, 1e-6);
    }

    @Test
    void aWrongGradientIsRefused() {
        Objective wrong = FunctionObjective.of(x -> -x[0] * x[0], 0).withGradient(x -> new double[] {-x[0]});
        assertThatThrownBy(() -> Hessian.of(wrong, new double[] {1})).hasMessageContaining("gradient is wrong for x0");
    }

    @Test
    void anObjectivesOwnCurvatureIsUsed() {
        var objective = new Regression(0, 1, true);
        double[] point = objective.point();
        Hessian hessian = Hessian.of(objective, point);
        assertThat(hessian.isExact()).isTrue();
        assertThat(hessian.times(new double[] {2, -1})).containsExactly(objective.product(point, 2, -1));
        assertThat(hessian.matrix()[1]).containsExactly(objective.product(point, 0, 1), within(1e-14));
    }

    @Test
    void badArgumentsAreRefused() {
        var objective = new Regression(0, 1, false);
        assertThatThrownBy(() -> Hessian.of(objective, new double[3]))
                .hasMessage("the point has 3 values, but there are 2 coefficients");
        assertThatThrownBy(() -> Hessian.of(objective, new double[] {1000, 0})).hasMessageContaining("no Hessian here");
        assertThatThrownBy(() -> Hessian.of(objective, new double[2]).times(new double[] {Double.NaN, 0}))
                .hasMessage("the vector has a value that is not finite");
    }

    @Test
    void aMatrixBeyondTheLimitIsRefused() {
        Objective vast = FunctionObjective.of(_ -> 0, new double[5001]).withGradient(x -> new double[x.length]);
        assertThatThrownBy(() -> Hessian.of(vast, new double[5001]).matrix())
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("5,001");
    }
}

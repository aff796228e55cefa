package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.internal.objective.NegatedObjective;

class CommonsMathTest {
    record Method(MultivariateOptimizer optimiser, List<OptimizationData> options) {
        PointValuePair maximise(Objective objective) {
            return CommonsMath.maximise(objective, optimiser, options.toArray(OptimizationData[]::new));
        }
    }

    static Stream<Method> methods() {
        return Stream.of(
                new Method(conjugateGradients(), List.of()),
                new Method(powell(), List.of()),
                new Method(new SimplexOptimizer(1e-15, 1e-15), List.of(new NelderMeadSimplex(2))),
                new Method(new BOBYQAOptimizer(5, 1, 1e-8), List.of()),
                new Method(
                        new CMAESOptimizer(1000, 0, true, 0, 0, new MersenneTwister(1), false, null),
                        List.of(new CMAESOptimizer.PopulationSize(8), new CMAESOptimizer.Sigma(new double[] {1, 1}))));
    }

    private static MultivariateOptimizer conjugateGradients() {
        return new NonLinearConjugateGradientOptimizer(Formula.POLAK_RIBIERE, new SimpleValueChecker(1e-14, 1e-14));
    }

    private static MultivariateOptimizer powell() {
        return new PowellOptimizer(1e-14, 1e-14);
    }

    private static FunctionObjective bowl() {
        return FunctionObjective.of(x -> -Math.pow(x[0] - 2, 2) - Math.pow(x[1] - x[0], 2), 0, 0);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void eachOptimiserFindsTheTopWhateverTheUnits(Method method) {
        // Two Poisson counts, 20 and 5, with a covariate of 0 and 10⁶.
        var objective = FunctionObjective.of(
                        b -> 20 * b[0] - Math.exp(b[0]) + 5 * (b[0] + 1e6 * b[1]) - Math.exp(b[0] + 1e6 * b[1]), 0, 0)
                .withScales(1, 1e-6);
        PointValuePair best = method.maximise(objective);

        assertThat(best.getPoint()[0]).isCloseTo(Math.log(20), within(1e-5));
        assertThat(1e6 * best.getPoint()[1]).isCloseTo(Math.log(0.25), within(1e-5));
        assertThat(best.getValue()).isCloseTo(20 * Math.log(20) + 5 * Math.log(5) - 25, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void eachOptimiserBacksAwayFromImpossiblePoints(Method method) {
        var objective = FunctionObjective.of(
                p -> 3 * Math.log(p[0]) + 5 * Math.log(p[1]) + 2 * Math.log(1 - p[0] - p[1]), 0.1, 0.1);
        assertThat(method.maximise(objective).getPoint()).containsExactly(new double[] {0.3, 0.5}, within(1e-5));
    }

    @Test
    void aGuessAndBoundsAreOfTheCoefficients() {
        var twoPeaks = FunctionObjective.of(x -> -Math.pow(x[0] * x[0] / 1e4 - 1, 2), 90)
                .withScales(10);
        assertThat(CommonsMath.maximise(twoPeaks, powell(), new InitialGuess(new double[] {-90}))
                        .getPoint())
                .containsExactly(new double[] {-100}, within(1e-4));

        var box = new SimpleBounds(new double[] {-5, 4}, new double[] {5, 9});
        assertThat(CommonsMath.maximise(bowl().withScales(7, 0.1), new BOBYQAOptimizer(5, 1, 1e-6), box)
                        .getPoint())
                .containsExactly(new double[] {3, 4}, within(1e-6));
    }

    @Test
    void theValueComesWithTheGradient() {
        List<String> calls = new ArrayList<>();
        var objective = FunctionObjective.of(
                        x -> {
                            calls.add("value " + Arrays.toString(x));
                            return -x[0] * x[0];
                        },
                        0)
                .withGradient(x -> new double[] {-2 * x[0]});
        var view = new NegatedObjective(objective, objective.basis(), new double[] {1});

        assertThat(view.gradient(new double[] {2})).containsExactly(6);
        assertThat(view.value(new double[] {2})).isEqualTo(9);
        assertThat(view.value(new double[] {3})).isEqualTo(16);
        assertThat(calls).containsExactly("value [3.0]", "value [4.0]");
    }

    @Test
    void raisesTheBoundUntilItNoLongerMatters() {
        var objective = new Bounded(bound -> Math.min(bound, 70) / 10.0, false);
        assertThat(CommonsMath.maximise(objective, conjugateGradients()).getPoint())
                .containsExactly(new double[] {7}, within(1e-6));
        assertThat(objective.bound).isEqualTo(80);
    }

    @Test
    void leavesAFixedBoundAlone() {
        var objective = new Bounded(bound -> Math.min(bound, 70) / 10.0, true);
        assertThat(CommonsMath.maximise(objective, powell()).getPoint())
                .containsExactly(new double[] {1}, within(1e-6));
        assertThat(objective.bound).isEqualTo(10);
    }

    @Test
    void refusesEstimatesThatFollowTheBound() {
        assertThatThrownBy(() -> CommonsMath.maximise(new Bounded(Math::log, false), powell()))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining("keep drifting as K rises (it reached 160)");
    }

    @Test
    void refusesWhatDoesNotFit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CommonsMath.maximise(bowl(), powell(), GoalType.MINIMIZE))
                .withMessageContaining("leave out the GoalType");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CommonsMath.maximise(bowl(), powell(), new InitialGuess(new double[3])))
                .withMessage("expected an InitialGuess for 2 coefficients but got 3");
        assertThatThrownBy(() -> CommonsMath.maximise(FunctionObjective.of(x -> Math.log(x[0]), -1), powell()))
                .isInstanceOf(ImpossibleStartException.class);
        assertThatThrownBy(() -> CommonsMath.maximise(bowl(), powell(), new MaxEval(3)))
                .isInstanceOf(TooManyEvaluationsException.class);
    }

    /** A shallow parabola whose top depends on the bound. */
    private static final class Bounded implements Objective, Truncation {
        private static final double CURVATURE = 0.01;

        private final IntToDoubleFunction top;
        private final boolean isFixed;
        private int bound = 10;

        Bounded(IntToDoubleFunction top, boolean isFixed) {
            this.top = top;
            this.isFixed = isFixed;
        }

        private double valueAt(int someBound, double x) {
            return -CURVATURE * Math.pow(x - top.applyAsDouble(someBound), 2);
        }

        @Override
        public List<String> names() {
            return List.of("x");
        }

        @Override
        public double value(double[] x) {
            return valueAt(bound, x[0]);
        }

        @Override
        public double valueAndGradient(double[] x, double[] gradient) {
            gradient[0] = -2 * CURVATURE * (x[0] - top.applyAsDouble(bound));
            return value(x);
        }

        @Override
        public Optional<Truncation> truncation() {
            return Optional.of(this);
        }

        @Override
        public int bound() {
            return bound;
        }

        @Override
        public boolean isFixed() {
            return isFixed;
        }

        @Override
        public double loss(double[] x) {
            return Math.abs(valueAt(2 * bound, x[0]) - value(x));
        }

        @Override
        public boolean raise() {
            bound *= 2;
            return true;
        }
    }
}

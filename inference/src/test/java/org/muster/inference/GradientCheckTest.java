package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.hmm.internal.evaluation.BuiltInObjective;
import org.muster.inference.internal.caller.GradientCheck;

class GradientCheckTest {
    /** Two Poisson rates, of 7 and 30 events. */
    private static final FunctionObjective RATES = FunctionObjective.of(
                    x -> 7 * x[0] - Math.exp(x[0]) + 30 * x[1] - Math.exp(x[1]), 0, 0)
            .withNames("small", "large");

    private static FunctionObjective withSecond(DoubleUnaryOperator derivative) {
        return RATES.withGradient(x -> new double[] {7 - Math.exp(x[0]), derivative.applyAsDouble(x[1])});
    }

    private static void check(Objective objective, double... point) {
        GradientCheck.require(objective, objective.names(), point);
    }

    @Test
    void theErrorNamesTheCoefficientAndBothValues() {
        String message = catchIllegalArgumentException(() -> MaximumLikelihood.fit(withSecond(x -> 30 + Math.exp(x))))
                .getMessage();
        var numbers = Pattern.compile("wrong for large: it gives (\\S+) where .* give (\\S+), at large = (\\S+)\\. ")
                .matcher(message);
        assertThat(numbers.find()).as(message).isTrue();
        double rate = Math.exp(Double.parseDouble(numbers.group(3)));
        assertThat(Double.parseDouble(numbers.group(1))).isCloseTo(30 + rate, withinPercentage(1e-3));
        assertThat(Double.parseDouble(numbers.group(2))).isCloseTo(30 - rate, withinPercentage(1e-3));
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake("a factor of 2, which keeps the maximum", x -> 2 * (30 - Math.exp(x))),
                mistake("a factor of 1.1", x -> 1.1 * (30 - Math.exp(x))),
                mistake("the sign", x -> Math.exp(x) - 30),
                mistake("right only at 0", x -> 29 - x),
                mistake("never set", _ -> 0),
                mistake("not a number", _ -> Double.NaN));
    }

    private static Arguments mistake(String name, DoubleUnaryOperator derivative) {
        return Arguments.argumentSet(name, withSecond(derivative));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void everythingThatUsesAGradientRefusesAWrongOne(Objective wrong) {
        Fit right = MaximumLikelihood.fit(RATES);
        Stream.<Runnable>of(
                        () -> MaximumLikelihood.fit(wrong),
                        () -> Sampler.nuts().sample(wrong),
                        () -> Profile.of(wrong, right, 0.95),
                        () -> MaximumLikelihood.fit(Objectives.sum(RATES, wrong)))
                .forEach(use -> assertThatIllegalArgumentException()
                        .isThrownBy(use::run)
                        .withMessageStartingWith("the gradient is wrong for large"));
    }

    @Test
    void anotherLibrarysOptimiserIsNotGivenAWrongGradient() {
        var optimiser = new NonLinearConjugateGradientOptimizer(
                NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE, new SimpleValueChecker(1e-9, 1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CommonsMath.maximise(withSecond(x -> 3 - Math.exp(x)), optimiser))
                .withMessageStartingWith("the gradient is wrong for large");
    }

    @Test
    void aMissingTermIsFoundThoughTheStartHidesIt() {
        var objective = FunctionObjective.of(x -> -5e3 * Math.pow(x[0] - 100, 2) - x[0] * x[0] / 2, 0)
                .withGradient(x -> new double[] {-1e4 * (x[0] - 100)});
        assertThatCode(() -> check(objective, 0)).doesNotThrowAnyException();
        assertThatIllegalArgumentException().isThrownBy(() -> MaximumLikelihood.fit(objective));
        assertThatIllegalArgumentException().isThrownBy(() -> Sampler.nuts().sample(objective));
    }

    @Test
    void metropolisDoesNotRelyOnTheGradient() {
        assertThatCode(() -> Sampler.metropolis().draws(10).sample(withSecond(_ -> 0)))
                .doesNotThrowAnyException();
    }

    @Test
    void aThreadSafeFunctionIsCheckedOnlyIfItHasAGradient() {
        Sampler sampler = Sampler.nuts().chains(1).warmup(5).draws(5);
        var noisy = FunctionObjective.of(x -> -x[0] * x[0] + 1e-5 * noise(x[0]), 0);
        assertThatCode(() -> sampler.sample(Density.ofThreadSafe(noisy, 2))).doesNotThrowAnyException();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sampler.sample(Density.ofThreadSafe(withSecond(_ -> 0), 2)));
    }

    private static OwnObjective standardNormals(int size, int wrong) {
        return new OwnObjective(
                size,
                x -> Arrays.stream(x).map(each -> -each * each / 2).sum(),
                x -> IntStream.range(0, size)
                        .mapToDouble(i -> i == wrong ? x[i] : -x[i])
                        .toArray());
    }

    @Test
    void thousandsOfCoefficientsTakeAFewDifferences() {
        OwnObjective right = standardNormals(5000, -1);
        check(right, new double[5000]);
        assertThat(right.calls).isLessThan(40);

        OwnObjective wrong = standardNormals(5000, 3210);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> check(wrong, new double[5000]))
                .withMessageContaining("wrong for b3210:");
        assertThat(wrong.calls).isLessThan(600);
    }

    @Test
    void aBuiltInObjectiveIsCalledOnlyByTheSearch() {
        final class BuiltIn extends OwnObjective implements BuiltInObjective {
            BuiltIn() {
                super(1, x -> -x[0] * x[0] + x[0], x -> new double[] {1 - 2 * x[0]});
            }
        }
        var objective = new BuiltIn();
        assertThat(MaximumLikelihood.fit(objective).evaluations()).isEqualTo(objective.calls);
    }

    static Stream<Arguments> awkwardButRight() {
        return Stream.of(
                right("a kink", x -> -Math.abs(x), x -> -Math.signum(x)),
                right(
                        "many kinks",
                        x -> IntStream.range(-500, 500)
                                .mapToDouble(i -> -Math.abs(x - i / 97.0))
                                .sum(),
                        x -> IntStream.range(-500, 500)
                                .mapToDouble(i -> -Math.signum(x - i / 97.0))
                                .sum()),
                right("an edge", x -> x < 0 ? Double.NaN : -x * x - x, x -> -2 * x - 1),
                right("an edge that throws", x -> -Math.addExact(x < 0 ? Long.MAX_VALUE : 0, 1) * x, _ -> -1),
                right("an infinite slope at the edge", Math::sqrt, x -> 0.5 / Math.sqrt(x)),
                right("a huge constant", x -> 1e13 - x * x, x -> -2 * x),
                right("single precision", x -> (float) (100 - x * x), x -> -2 * x),
                right("three decimals", x -> Math.rint(-1000 * x * x) / 1000, x -> -2 * x),
                right("noise of 1e-9", x -> -x * x + 1e-9 * noise(x), x -> -2 * x),
                right("noise of 1e-4", x -> -x * x + 1e-4 * noise(x), x -> -2 * x),
                right("noise of 0.3", x -> -x * x + 0.3 * noise(x), x -> -2 * x),
                right("a ripple", x -> -x * x + 1e-7 * Math.sin(1e8 * x), x -> -2 * x),
                right("a plateau", x -> -Math.log1p(Math.exp(-x - 30)), x -> 1 / (1 + Math.exp(x + 30))),
                right("a forward difference", x -> -50 * x * x, x -> -100 * x - 50e-5));
    }

    private static double noise(double x) {
        return new SplittableRandom(Double.doubleToLongBits(x)).nextDouble(-1, 1);
    }

    private static Arguments right(String name, DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        return Arguments.argumentSet(name, function, derivative);
    }

    @ParameterizedTest
    @MethodSource("awkwardButRight")
    void raisesNoFalseAlarmInAnyUnits(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        var random = new SplittableRandom(1);
        for (double unit : new double[] {1e-9, 1e-4, 1, 2e4, 1e9}) {
            var objective = new OwnObjective(1, x -> function.applyAsDouble(x[0] / unit), x ->
                    new double[] {derivative.applyAsDouble(x[0] / unit) / unit});
            for (int trial = 0; trial < 40; trial++) {
                double point = trial == 0 ? 0 : unit * random.nextDouble(3);
                assertThatCode(() -> check(objective, point)).doesNotThrowAnyException();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-4, 1, 2e4, 1e8})
    void findsAMistakeInAnyUnits(double unit) {
        var objective =
                new OwnObjective(1, x -> -Math.pow(x[0] / unit - 1, 2), x -> new double[] {-(x[0] / unit - 1) / unit});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MaximumLikelihood.fit(objective))
                .withMessageStartingWith("the gradient is wrong for b0");
    }
}

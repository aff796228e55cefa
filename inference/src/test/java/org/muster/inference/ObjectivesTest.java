package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.junit.jupiter.api.Test;
import org.muster.hmm.Basis;
import org.muster.hmm.Curvature;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;

class ObjectivesTest {
    /** A measurement of the sum of some coefficients. */
    private static FunctionObjective measured(double value, double error, String... names) {
        return FunctionObjective.of(
                        x -> -Math.pow((Arrays.stream(x).sum() - value) / error, 2) / 2, new double[names.length])
                .withNames(names);
    }

    @Test
    void aSharedCoefficientIsTheWeightedMean() {
        Objective second = measured(5, 2, "b", "a");
        JointObjective joint = Objectives.sum(measured(1, 1, "a"), second, measured(2, 2, "a"));
        Fit fit = MaximumLikelihood.fit(joint);

        assertThat(joint.names()).containsExactly("a", "b");
        assertThat(joint.shared()).containsExactly("a");
        assertThat(joint.coefficientsOf(second, fit.estimates()))
                .containsExactly(new double[] {3.8, 1.2}, within(1e-6));
        assertThat(fit.coefficients().getFirst().standardError().orElseThrow()).isCloseTo(Math.sqrt(0.8), within(1e-6));
    }

    @Test
    void aKeyRenamesAParameterOrOneCoefficient() {
        Objective objective =
                measured(0, 1, "p:(Intercept)", "p:sex", "p:sex:age", "pent:x", "p:site[A]/sd", "log(p:sd(site))");
        assertThat(Objectives.rename(objective, Map.of("p", "q", "p:sex", "s")).names())
                .containsExactly("q:(Intercept)", "s", "q:sex:age", "pent:x", "q:site[A]/sd", "log(q:sd(site))");
        assertThat(Objectives.rename(measured(0, 1, "a", "b"), Map.of("a", "b", "b", "a"))
                        .names())
                .containsExactly("b", "a");
    }

    @Test
    void oneObjectiveMayBeSummedUnderTwoNames() {
        Objective term = measured(1, 1, "a");
        Objective other = Objectives.rename(term, Map.of("a", "b"));
        JointObjective joint = Objectives.sum(term, other);
        assertThat(joint.value(new double[] {1, 3})).isEqualTo(-2);
        assertThat(joint.coefficientsOf(other, new double[] {1, 3})).containsExactly(3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> joint.coefficientsOf(term, new double[2]))
                .withMessageContaining("more than once");
    }

    /** A line through two measurements, each of error 1, in the basis that centres their years. */
    private static Objective line(String slope, double firstYear, double first, double second) {
        return new OwnObjective(
                List.of("intercept", slope),
                x -> -(Math.pow(first - x[0] - x[1] * firstYear, 2)
                                + Math.pow(second - x[0] - x[1] * (firstYear + 2), 2))
                        / 2,
                x -> {
                    double one = first - x[0] - x[1] * firstYear;
                    double two = second - x[0] - x[1] * (firstYear + 2);
                    return new double[] {one + two, one * firstYear + two * (firstYear + 2)};
                }) {
            @Override
            public Basis basis() {
                return Basis.ofBlocks(List.<double[][]>of(new double[][] {{1, -firstYear - 1}, {0, 1}}));
            }
        };
    }

    @Test
    void blocksThatOverlapMergeIntoOneThatSuitsBoth() {
        JointObjective joint = Objectives.sum(line("b", 2e5, 1, 3), measured(0, 1, "other"), line("c", 2e5, 1, 3));
        assertThat(joint.names()).containsExactly("intercept", "b", "c", "other");

        // Each basis makes its line's curvature 2 in every direction, and so must theirs together.
        for (double[] step : new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0.6, 0.8, 0}, {0.6, 0, -0.8, 0}}) {
            double[] ahead = joint.basis().toCoefficients(step);
            double[] behind = Arrays.stream(ahead).map(x -> -x).toArray();
            assertThat(joint.value(ahead) + joint.value(behind) - 2 * joint.value(new double[4]))
                    .isCloseTo(-2, within(1e-6));
        }
        Coefficient slope = MaximumLikelihood.fit(joint).coefficients().get(1);
        assertThat(slope.estimate()).isCloseTo(1, within(1e-4));
        assertThat(slope.standardError().orElseThrow()).isCloseTo(0.5, withinPercentage(0.01));
    }

    @Test
    void eachTermGetsAStartAtWhichItIsPossible() {
        var positive = FunctionObjective.of(x -> Math.log(x[0]), 2).withNames("a");
        JointObjective joint = Objectives.sum(measured(0, 1, "a", "b"), positive, measured(0, 1, "b"));
        assertThat(joint.starts()).containsExactly(new double[] {0, 0}, new double[] {2, 0});
        assertThat(MaximumLikelihood.fit(joint).estimates()[0]).isCloseTo(Math.sqrt(2), within(1e-5));
    }

    /** A measurement that loses something unless its bound is high enough. */
    private static final class Bounded extends OwnObjective implements Truncation {
        private final double needed;
        private final boolean isFixed;
        private int bound = 10;

        Bounded(String name, double needed, boolean isFixed) {
            super(List.of(name), x -> -x[0] * x[0], x -> new double[] {-2 * x[0]});
            this.needed = needed;
            this.isFixed = isFixed;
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
        public double loss(double[] coefficients) {
            return bound < needed ? 0.5 : 0;
        }

        @Override
        public boolean raise() {
            bound *= isFixed ? 1 : 2;
            return !isFixed;
        }
    }

    @Test
    void severalBoundsRiseUntilAllSuffice() {
        var first = new Bounded("a", 15, false);
        var second = new Bounded("b", 35, false);
        Fit fit = MaximumLikelihood.fit(Objectives.sum(first, second, new Bounded("c", 5, true)));
        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.SUFFICIENT);
        assertThat(List.of(first.bound, second.bound)).containsOnly(40);
    }

    @Test
    void aFixedBoundThatIsTooSmallDoesNotDriveTheOthersUp() {
        var free = new Bounded("a", 15, false);
        Fit fit = MaximumLikelihood.fit(Objectives.sum(free, new Bounded("b", 35, true)));
        assertThat(fit.boundCheck()).isEqualTo(BoundCheck.TOO_SMALL);
        assertThat(fit.warnings()).singleElement().asString().contains("One term fixes K at 10");
        assertThat(free.bound).isEqualTo(20);
    }

    @Test
    void chainsForkTheDensitiesAndTakeTurnsAtTheRest() {
        var inside = new AtomicInteger();
        var overlapped = new AtomicBoolean();
        var own = FunctionObjective.of(
                        x -> {
                            overlapped.compareAndSet(false, inside.incrementAndGet() > 1);
                            LockSupport.parkNanos(1000);
                            inside.decrementAndGet();
                            return -x[0] * x[0];
                        },
                        0)
                .withNames("own");
        var density = new Probabilities(3, new AtomicInteger(), new AtomicInteger());
        JointObjective joint = Objectives.sum(own, density);
        Sampler sampler = Sampler.nuts().chains(3).draws(40);
        Draws draws = sampler.sample(joint);

        assertThat(overlapped).isFalse();
        assertThat(density.forks()).hasValue(3);
        ((Density) joint).close();
        assertThat(density.closings()).hasValue(3);
        assertThat(joint.drawsOf(density, draws).getFirst()).hasSameSizeAs(density.quantities());
        var serial = new Probabilities(1, new AtomicInteger(), new AtomicInteger());
        assertThat(sampler.sample(Objectives.sum(own, serial)).chains()).isEqualTo(draws.chains());
    }

    private static Objective curved(double curvature, String name) {
        return new OwnObjective(List.of(name), x -> curvature * x[0] * x[0] / 2, x -> new double[] {curvature * x[0]}) {
            @Override
            public Optional<Curvature> curvature() {
                return Optional.of((_, directions) -> Arrays.stream(directions)
                        .map(direction -> new double[] {curvature * direction[0]})
                        .toArray(double[][]::new));
            }
        };
    }

    @Test
    void curvatureIsExactOnlyIfEveryTermsIs() {
        JointObjective joint = Objectives.sum(curved(-2, "a"), curved(-3, "b"), curved(-5, "a"));
        assertThat(joint.curvature().orElseThrow().times(new double[2], new double[][] {{1, 10}}))
                .isDeepEqualTo(new double[][] {{-7, -30}});
        assertThat(Objectives.sum(joint, measured(0, 1, "a")).curvature()).isEmpty();
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }

    @Test
    void refusesWhatCannotBeJoined() {
        Objective two = measured(0, 1, "a", "b");
        JointObjective joint = Objectives.sum(two, measured(0, 1, "c"));
        assertRefused(() -> Objectives.sum(), "at least one term");
        assertRefused(() -> Objectives.rename(two, Map.of("A", "c")), "no coefficient or parameter A to rename");
        assertRefused(() -> Objectives.rename(two, Map.of("a", "b")), "two coefficients named b");
        assertRefused(() -> joint.value(new double[4]), "3 coefficients but got one for 4");
        assertRefused(() -> joint.valueAndGradient(new double[3], new double[2]), "3 coefficients but got one for 2");
        assertRefused(() -> joint.coefficientsOf(two, new double[2]), "3 coefficients but got one for 2");
        assertRefused(() -> joint.coefficientsOf(measured(0, 1, "a"), new double[3]), "not a term of this sum");
        assertRefused(() -> joint.drawsOf(two, Sampler.nuts().draws(5).sample(measured(0, 1, "a"))), "not of this sum");
    }

    @Test
    void refusesACallersArraysOfTheWrongLength() {
        Objective longStart = new OwnObjective(2, _ -> 0, _ -> new double[2]) {
            @Override
            public List<double[]> starts() {
                return List.of(new double[3]);
            }
        };
        Objective shortBasis = new OwnObjective(2, _ -> 0, _ -> new double[2]) {
            @Override
            public Basis basis() {
                return Basis.identity(1);
            }
        };
        Map.of(longStart, "a start for 3", shortBasis, "a basis for 1").forEach((objective, what) -> {
            String message = "the objective of b0, b1 has 2 coefficients, but gave " + what;
            assertRefused(() -> MaximumLikelihood.fit(objective), message);
            assertRefused(() -> Sampler.metropolis().sample(objective), message);
            assertRefused(() -> CommonsMath.maximise(objective, new PowellOptimizer(1e-6, 1e-6)), message);
        });
        Objective one = measured(0, 1, "a");
        Profile profile = Profile.of(one, MaximumLikelihood.fit(one), 0.95);
        assertRefused(() -> profile.intervalIfLinear(x -> x[0], _ -> new double[2]), "expected 1 derivatives");
    }
}

package org.muster.simd.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.hmm.internal.count.CountChains.UNBOUNDED;

import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.muster.hmm.internal.adaptive.AdaptiveCountKernel;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Densities;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.scalar.ScalarCountKernel;
import org.muster.hmm.internal.summation.ArrayMath;
import org.muster.simd.lattice.Survey.Dynamics;
import org.muster.simd.lattice.Survey.Start;

class LatticeKernelTest {
    private static final double NEVER = Double.NEGATIVE_INFINITY;

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void whateverIsAcceptedEqualsTheFullSum(@ForAll int seed, @ForAll boolean far, @ForAll boolean tight) {
        compareWithTheFullSum(Survey.any(seed, 70), far, tight, 250);
    }

    /** The full sum for autoreg is cubic, so that meets the adaptive kernel instead. */
    @Tag("extended")
    @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
    void thousandsEqualTheFullSum(@ForAll int seed, @ForAll boolean far, @ForAll boolean tight) {
        Survey survey = Survey.any(seed, 3000);
        survey.dynamics = survey.dynamics == Dynamics.AUTOREG ? Dynamics.CONSTANT : survey.dynamics;
        survey.sites = 1;
        compareWithTheFullSum(survey, far, tight, 4500);
    }

    @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
    void whateverIsAcceptedAtHighAbundanceEqualsTheAdaptiveSum(@ForAll int seed, @ForAll boolean far) {
        Survey survey = Survey.any(seed, 20_000);
        CountChains batch = survey.simulate();
        var results = new LatticeResults(batch).evaluate(survey.coefficients(far ? 1.5 : 0.1), UNBOUNDED);
        LatticeResults.Errors errors = results.errors(new AdaptiveCountKernel(batch, UNBOUNDED, new ArrayMath()));
        assertThat(errors.value()).isLessThan(1e-10);
        assertThat(errors.derivative()).isLessThan(1e-7);
    }

    @Property
    void ordinaryChainsAreAcceptedAtAnyAbundance(@ForAll Dynamics dynamics, @ForAll Start start) {
        for (double animals : new double[] {300, 4000, 1e6, 1e8}) {
            Survey survey = survey(dynamics, start, animals, 10);
            var results = new LatticeResults(survey.simulate()).evaluate(survey.coefficients(0.05), UNBOUNDED);
            assertThat(results.accepted()).as("at %s", animals).isEqualTo(survey.sites);
        }
    }

    @Tag("lanes")
    @Property
    void stridesGiveTheFullSumAtEachVectorWidth(@ForAll Dynamics dynamics) {
        Survey survey = survey(dynamics, Start.POISSON, 150, 2);
        survey.sites = 2;
        assertAcceptedAndExact(survey, 320);
    }

    /** These have exponential tails, and a second chain that starts empty. */
    @Property
    void gapsAndMarkingsAreAccepted(@ForAll Start start, @ForAll boolean survives) {
        Survey survey = survey(survives ? Dynamics.CONSTANT : Dynamics.TREND, start, 25, 5);
        survey.sites = 8;
        survey.gaps = 0.4;
        survey.trailingGaps = false;
        survey.markings = 0.3;
        assertAcceptedAndExact(survey, 300);
    }

    @Example
    void sitesThatMayDieOutAreAccepted() {
        Survey survey = survey(Dynamics.TREND, Start.POISSON, 2, 8);
        survey.sites = 8;
        survey.immigration = 0;
        assertAcceptedAndExact(survey, 120);
    }

    @Property
    void manyVisitsAndManyPeriodsAreAccepted(@ForAll boolean visits) {
        Survey survey = survey(Dynamics.CONSTANT, Start.NEGBIN, 60, visits ? 3 : 300);
        survey.sites = 1;
        survey.visits = visits ? 200 : 3;
        assertAcceptedAndExact(survey, 180);
    }

    @Example
    void aChainTooLongToKeepIsDeclined() {
        Survey survey = survey(Dynamics.TREND, Start.POISSON, 60, 10_001);
        survey.sites = 1;
        survey.visits = 1;
        assertThat(new LatticeResults(survey.simulate())
                        .evaluate(survey.coefficients(0), UNBOUNDED)
                        .accepted())
                .isZero();
    }

    /** The stride through the survivors would be 1 here, which is too dear. */
    @Property
    void millionsAreAcceptedWhenFewSurvive(@ForAll boolean none) {
        Survey survey = survey(Dynamics.CONSTANT, Start.POISSON, 1e7, 4);
        survey.logitSurvival = none ? NEVER : -15;
        CountChains batch = survey.simulate();
        var results = new LatticeResults(batch).evaluate(survey.coefficients(0), UNBOUNDED);
        assertThat(results.accepted()).isEqualTo(survey.sites);
        assertThat(results.errors(new AdaptiveCountKernel(batch, UNBOUNDED, new ArrayMath()))
                        .value())
                .isLessThan(1e-9);
    }

    /** Survival and arrivals keep a Poisson state Poisson, and so is one count of it. */
    @Property
    void oneCountOfAPoissonPopulationIsPoisson(@ForAll @IntRange(min = 2, max = 8) int digits) {
        double mean = Math.pow(10, digits);
        double expected = 0.5 * (0.25 * mean + 0.5 * mean + mean);
        int count = (int) (expected + 3 * Math.sqrt(expected));
        var data = new CountObservations(new int[] {0, 3}, new int[3], new int[] {0, 0, 0, 1}, new int[] {count});
        var initial = new InitialLaw.Poisson(Predictor.constant(1, Math.log(mean)));
        var transition = new Transition.Constant(Predictor.constant(2, 0), Predictor.constant(2, Math.log(mean)));
        assertThat(value(new CountChains(data, initial, transition, Predictor.constant(1, 0), 0), UNBOUNDED))
                .isCloseTo(Densities.logPoisson(count, expected), within(1e-11 + 1e-14 * Math.sqrt(mean)));
    }

    /** About 50 and about 1,200 both give 330 a period later, and the first period has no count to choose by. */
    @Example
    void aChainWithTwoModesIsDeclined() {
        var data = new CountObservations(new int[] {0, 2}, new int[2], new int[] {0, 0, 1}, new int[] {300});
        var initial = new InitialLaw.NegativeBinomial(Predictor.constant(1, Math.log(900)), Predictor.constant(1, 0));
        var transition = new Transition.Regulated(
                Crowding.LINEAR,
                Predictor.constant(1, Math.log(2)),
                Predictor.constant(1, Math.log(730)),
                Predictor.constant(1, NEVER));
        assertThat(value(new CountChains(data, initial, transition, Predictor.constant(1, 2.3), 0), UNBOUNDED))
                .isNaN();
    }

    @Example
    void impossibleCountsAreDeclined() {
        var data = new CountObservations(new int[] {0, 2}, new int[2], new int[] {0, 1, 2}, new int[] {100, 101});
        var initial = new InitialLaw.Poisson(Predictor.constant(1, Math.log(100)));
        var transition = new Transition.Constant(Predictor.constant(1, 3), Predictor.constant(1, NEVER));
        var perfect = Predictor.constant(2, Double.POSITIVE_INFINITY);
        assertThat(value(new CountChains(data, initial, transition, perfect, 0), UNBOUNDED))
                .isNaN();
    }

    @Property
    void resultsDoNotDependOnEarlierEvaluations(@ForAll Dynamics dynamics, @ForAll Start start) {
        Survey survey = survey(dynamics, start, 500, 4);
        survey.gaps = 0.2;
        CountChains batch = survey.simulate();
        double[] coefficients = survey.coefficients(0.1);
        var fresh = new LatticeResults(batch).evaluate(coefficients, UNBOUNDED);
        var used = new LatticeResults(batch);
        for (double error : new double[] {1, 5, 800}) {
            used.evaluate(survey.coefficients(error), UNBOUNDED);
        }
        used.evaluate(coefficients, UNBOUNDED);
        assertThat(used.values).isEqualTo(fresh.values);
        assertThat(used.gradient).isEqualTo(fresh.gradient);
    }

    private static Survey survey(Dynamics dynamics, Start start, double animals, int periods) {
        Survey survey = new Survey(2);
        survey.dynamics = dynamics;
        survey.start = start;
        survey.animals = animals;
        survey.periods = periods;
        return survey;
    }

    private static double value(CountChains batch, int bound) {
        return new LatticeResults(batch).evaluate(new double[0], bound).values[0];
    }

    private static void compareWithTheFullSum(Survey survey, boolean far, boolean tight, int largestBound) {
        CountChains batch = survey.simulate();
        int floor = IntStream.range(0, batch.observations().steps())
                .map(batch::floor)
                .max()
                .orElseThrow();
        int bound = Math.min(largestBound, (int) ((tight ? 1.2 : 3) * Math.max(survey.animals, floor)) + 3);
        assertExact(new LatticeResults(batch).evaluate(survey.coefficients(far ? 1.5 : 0.1), bound), batch, bound);
    }

    private static void assertAcceptedAndExact(Survey survey, int bound) {
        CountChains batch = survey.simulate();
        var results = new LatticeResults(batch).evaluate(survey.coefficients(0.1), bound);
        assertThat(results.accepted()).isEqualTo(survey.sites);
        assertExact(results, batch, bound);
    }

    /** The full sum's own differences of log n! lose digits as the bound grows. */
    private static void assertExact(LatticeResults results, CountChains batch, int bound) {
        double scale = Math.max(1, bound / 320.0);
        LatticeResults.Errors errors = results.errors(new ScalarCountKernel(batch, bound));
        assertThat(errors.value()).isLessThan(2e-11 * scale);
        assertThat(errors.derivative()).isLessThan(5e-9 * scale);
    }
}

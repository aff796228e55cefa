package org.muster.simd.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.hmm.internal.count.CountChains.UNBOUNDED;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.scalar.ScalarCountKernel;
import org.muster.simd.lattice.Survey.Dynamics;
import org.muster.simd.lattice.Survey.Start;

class LatticeKernelTest {
    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void whateverIsAcceptedEqualsTheFullSum(@ForAll long seed, @ForAll boolean far, @ForAll boolean tight) {
        Survey survey = Survey.any(seed, 70);
        CountChains batch = survey.simulate();
        int bound = Math.min(250, (int) ((tight ? 1.2 : 3) * Math.max(survey.animals, largestFloor(batch))) + 3);
        var results = new LatticeResults(batch).evaluate(survey.coefficients(far ? 1.5 : 0.1), bound);
        assertMatches(results, batch, bound);
    }

    @Property(seed = "2")
    void ordinaryChainsAreAcceptedAtAnyAbundance(@ForAll Dynamics dynamics, @ForAll Start start) {
        for (double animals : new double[] {300, 4000, 1e6, 1e8}) {
            Survey survey = new Survey(2);
            survey.dynamics = dynamics;
            survey.start = start;
            survey.animals = animals;
            var results = new LatticeResults(survey.simulate()).evaluate(survey.coefficients(0.05), UNBOUNDED);
            assertThat(results.accepted()).as("at %s", animals).isEqualTo(survey.sites);
        }
    }

    private static int largestFloor(CountChains batch) {
        return IntStream.range(0, batch.observations().steps())
                .map(batch::floor)
                .max()
                .orElseThrow();
    }

    private static void assertMatches(LatticeResults results, CountChains batch, int bound) {
        LatticeResults.Errors errors = results.errors(new ScalarCountKernel(batch, bound));
        assertThat(errors.value()).isLessThan(2e-11);
        assertThat(errors.derivative()).isLessThan(5e-9);
    }
}

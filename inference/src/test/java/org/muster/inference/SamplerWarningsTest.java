package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SamplerWarningsTest {
    private static void assertWarns(Draws draws, String... parts) {
        assertThat(draws.warnings()).anySatisfy(warning -> assertThat(warning).contains(parts));
    }

    @Test
    void aFunnelsDivergencesAreCountedAndReported() {
        Draws draws = Sampler.nuts().sample(Laws.funnel(3));

        long divergent = draws.chains().stream()
                .flatMap(List::stream)
                .filter(draw -> draw.statistics().divergent())
                .count();
        assertThat(draws.divergences()).isPositive().isEqualTo(divergent);
        assertWarns(draws, divergent + " of 4000 draws ended in a divergence", "Raise the target acceptance from 0.8");
    }

    @Test
    void chainsThatAgreeOnlyBecauseAWallStopsThemHaveNotConverged() {
        Draws draws = Sampler.nuts().sample(new Laws.Law(1, (x, gradient) -> {
            gradient[0] = 0;
            return Math.abs(x[0]) < 5 ? 0 : Double.NEGATIVE_INFINITY;
        }));

        assertThat(draws.summary(0).rhat()).isLessThan(1.05);
        assertThat(draws.converged()).isFalse();
        assertWarns(draws, "ended in a divergence");
    }

    @Test
    void aModeThatDataMakeVerySharpIsNotTakenForANeck() {
        // The second coefficient is far from normal, and the first has a deviation of 2e-5 about log 3.
        Draws draws = Sampler.nuts().warmup(0).draws(200).maxDepth(5).sample(Laws.logitBetas(9e9, 3e9, 0.1, 30));

        assertThat(draws.summary(0).mean()).isBetween(Math.log(3) - 1e-5, Math.log(3) + 1e-5);
        assertThat(draws.summary(1).sd()).isGreaterThan(1);
    }

    @Test
    void aWideFunnelIsSampledAwayFromItsModeAndHasALowEnergyFraction() {
        Draws draws = Sampler.nuts().draws(500).warmup(300).maxDepth(7).sample(Laws.funnel(20));

        // The mode is at −85.5, where there is no mass.
        assertThat(draws.summary(0).mean()).isBetween(-6.0, 6.0);
        assertWarns(draws, "E-BFMI below 0.3");
    }

    @Test
    void chainsThatWanderAlongAFlatDirectionHaveNotConverged() {
        var improper = new Laws.Law(2, (x, gradient) -> {
            gradient[0] = -x[0];
            gradient[1] = 0;
            return -x[0] * x[0] / 2;
        });
        Draws draws = Sampler.nuts().maxDepth(5).sample(improper);

        assertThat(draws.converged()).isFalse();
        assertWarns(draws, "R-hat is above 1.01 for x1 (", "Take more draws");
    }

    @Test
    void aShortWalkHasTooFewEffectiveDrawsAndNamesOnlyTheWorst() {
        Draws draws = Sampler.metropolis().draws(200).sample(Laws.normal(0, 1, 1, 1, 1, 1));

        assertWarns(draws, "bulk effective sample size is below 400", "and 2 more", "or use NUTS");
        assertWarns(draws, "tail effective sample size is below 400");
    }

    @Test
    void treesThatAreCutShortAreReported() {
        assertWarns(
                Sampler.nuts().maxDepth(1).sample(Laws.normal(0, 1, 1)),
                "4000 of 4000 draws reached the maximum tree depth of 1");
    }

    @Test
    void chainsThatNeverMoveHaveNotConverged() {
        var point = new Laws.Law(1, (x, _) -> x[0] == 0 ? 0 : Double.NEGATIVE_INFINITY);
        Draws draws = Sampler.metropolis().chains(2).sample(point);

        assertThat(draws.converged()).isFalse();
        assertWarns(draws, "Chains 1, 2 never moved");
    }

    @Test
    void oneDrawCannotShowConvergence() {
        Draws draws = Sampler.nuts().draws(1).sample(Laws.normal(0, 1));

        assertThat(draws.converged()).isFalse();
        assertWarns(draws, "too few draws");
    }
}

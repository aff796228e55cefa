package org.muster.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.muster.data.Counts;
import org.muster.inference.Fit;
import org.muster.inference.MaximumLikelihood;
import org.muster.models.Likelihood;
import org.muster.models.nmix.NMixture;

/** The README's example, fitted on one machine. */
final class Example {
    static final Path FILE = Path.of("../examples/counts.csv").toAbsolutePath().normalize();
    static final String[] FORMULAS = {"lambda ~ scale(elev) + habitat", "omega ~ elev", "p ~ wind"};
    static final NMixture MODEL =
            NMixture.of(Counts.read(FILE)).formulas(FORMULAS).build();
    static final Fit FIT = fit();

    private Example() {}

    private static Fit fit() {
        try (Likelihood likelihood = MODEL.likelihood()) {
            return MaximumLikelihood.fit(likelihood);
        }
    }

    static void assertSameFit(Fit fit) {
        assertThat(fit.converged()).isTrue();
        assertThat(fit.logLikelihood()).isCloseTo(FIT.logLikelihood(), within(1e-8));
        assertThat(fit.estimates()).containsExactly(FIT.estimates(), within(1e-6));
    }
}

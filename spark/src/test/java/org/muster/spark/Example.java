package org.muster.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.muster.analysis.Analysis;
import org.muster.analysis.Comparison;
import org.muster.analysis.Estimate;
import org.muster.analysis.Estimation;
import org.muster.analysis.ResultTable;
import org.muster.data.Counts;
import org.muster.data.Sheet;
import org.muster.inference.Fit;
import org.muster.inference.MaximumLikelihood;
import org.muster.models.Likelihood;
import org.muster.models.nmix.NMixture;

/** The README's example, fitted on one machine. */
public final class Example {
    public static final Path FILE =
            Path.of("../examples/counts.csv").toAbsolutePath().normalize();
    static final String[] FORMULAS = {"lambda ~ scale(elev) + habitat", "omega ~ elev", "p ~ wind"};
    public static final NMixture MODEL =
            NMixture.of(Counts.read(FILE)).formulas(FORMULAS).build();
    public static final Fit FIT = fit();
    public static final Estimation RESULT = Analysis.of(MODEL).fit();

    private Example() {}

    private static Fit fit() {
        try (Likelihood likelihood = MODEL.likelihood()) {
            return MaximumLikelihood.fit(likelihood);
        }
    }

    /** Asserts all that needs no data: the model, its natural values, its predictions and its rank. */
    public static void assertSameResult(Estimation result) {
        assertThat(result.specification()).isEqualTo(RESULT.specification());
        assertSame(result.naturalValues(), RESULT.naturalValues());
        Sheet rows = Sheet.read(FILE);
        assertSame(
                result.predict(rows, "lambda").estimates(),
                RESULT.predict(rows, "lambda").estimates());
        ResultTable ranks = Comparison.of(List.of(result, RESULT)).table("comparison");
        assertThat(ranks.number(1, "delta")).isCloseTo(0, within(1e-6));
    }

    public static void assertSame(List<Estimate> actual, List<Estimate> expected) {
        assertThat(actual).isNotEmpty().zipSatisfy(expected, (one, other) -> {
            assertThat(one.name() + one.levels()).isEqualTo(other.name() + other.levels());
            assertThat(one.value()).isCloseTo(other.value(), withinPercentage(1e-3));
            assertThat(one.upper().orElseThrow()).isCloseTo(other.upper().orElseThrow(), withinPercentage(1e-2));
        });
    }

    static void assertSameFit(Fit fit) {
        assertThat(fit.converged()).isTrue();
        assertThat(fit.logLikelihood()).isCloseTo(FIT.logLikelihood(), within(1e-8));
        assertThat(fit.estimates()).containsExactly(FIT.estimates(), within(1e-6));
    }
}

package org.muster.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.inference.CommonsMath;
import org.muster.inference.Fit;
import org.muster.inference.MaximumLikelihood;
import org.muster.models.Likelihood;
import org.muster.models.Model;

class CommonsMathOnModelsTest {
    @ParameterizedTest
    @CsvSource({"COUNTS, true", "COUNTS, false", "OPEN_POPULATION, true", "CLOSED_POPULATION, false"})
    void anotherOptimiserReachesTheSameMaximum(Example example, boolean usesGradient) {
        Model model = example.model();
        try (Likelihood ours = model.likelihood(Example.ENGINE);
                Likelihood theirs = model.likelihood(Example.ENGINE)) {
            Fit fit = MaximumLikelihood.fit(ours);
            PointValuePair best = CommonsMath.maximise(
                    theirs,
                    usesGradient
                            ? new NonLinearConjugateGradientOptimizer(
                                    Formula.POLAK_RIBIERE, new SimpleValueChecker(1e-13, 1e-13))
                            : new BOBYQAOptimizer(2 * theirs.names().size() + 1, 0.5, 1e-7));

            assertThat(best.getValue()).isCloseTo(fit.logLikelihood(), within(1e-6));
            for (int i = 0; i < theirs.names().size(); i++) {
                double error = fit.coefficients().get(i).standardError().orElseThrow();
                assertThat(best.getPoint()[i]).isCloseTo(fit.estimates()[i], within(error / 100));
            }
        }
    }
}

package org.muster.analysis.internal.fit;

import static org.muster.analysis.internal.text.Numerals.count;
import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.List;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.text.Numerals;
import org.muster.inference.Fit;

/** The figures by which fits are compared. */
record InformationCriteria(Fit fit, double sampleSize) {
    List<String> text() {
        return List.of(
                Overview.line("Log-likelihood", fixed(fit.logLikelihood(), 2)),
                Overview.line(
                        "AIC",
                        fixed(fit.aic(), 2) + " (" + count(fit.coefficients().size(), "coefficient") + ")"),
                Overview.line("Estimable", count(fit.estimableParameters(), "parameter")),
                Overview.line(
                        "AICc",
                        fixed(fit.aicc(sampleSize).orElse(Double.NaN), 2) + " (sample size "
                                + Numerals.plain(sampleSize) + ")"));
    }

    Value.Fields json() {
        return Value.Fields.NONE
                .with("logLik", Value.of(fit.logLikelihood()))
                .with("aic", Value.of(fit.aic()))
                .with("estimable", Value.of(fit.estimableParameters()))
                .with("aicc", Value.of(fit.aicc(sampleSize)))
                .with("sampleSize", Value.plain(sampleSize));
    }
}

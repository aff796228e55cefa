package org.muster.analysis.internal.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.inference.Coefficient;
import org.muster.inference.Fit;
import org.muster.inference.Rival;

/** How many starts led to a fit's maximum, and any other maximum that is nearly as high. */
public final class StartsSummary {
    public static final String KEY = "starts";
    public static final String TRIED = "tried";
    public static final String AGREED = "agreed";

    private StartsSummary() {}

    public static String text(long tried, long agreed) {
        return tried == 1 ? "1" : agreed + " of " + tried + " reached this log-likelihood";
    }

    static Value.Fields json(Fit fit) {
        return Value.Fields.NONE
                .with(TRIED, Value.of(fit.starts()))
                .with(AGREED, Value.of(fit.agreeingStarts()))
                .with(
                        "rival",
                        fit.rival()
                                .<Value>map(rival -> json(rival, fit.coefficients()))
                                .orElse(Value.ABSENT));
    }

    private static Value.Fields json(Rival rival, List<Coefficient> coefficients) {
        List<Value.Field> estimates = IntStream.range(0, coefficients.size())
                .mapToObj(i -> new Value.Field(
                        coefficients.get(i).name(), Value.of(rival.estimates().get(i))))
                .toList();
        return Value.Fields.NONE
                .with("logLik", Value.of(rival.logLikelihood()))
                .with("estimates", new Value.Fields(estimates));
    }
}

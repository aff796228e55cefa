package org.muster.report.internal.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.CoefficientEstimates;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.predict.SavedPredictions;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.hmm.TooLargeException;
import org.muster.models.Coding;
import org.muster.models.NaturalValue;
import org.muster.models.Posterior;
import org.muster.models.Predictions;
import org.muster.models.Priors;
import org.muster.report.internal.table.EstimateColumns;

/**
 * What a report is about: a saved result, and its model built again.
 *
 * @param described absent for a result from Spark whose counts cannot be had here, which {@code whyNoData} explains
 * @param randomEffects the names of the coefficients that are one level's random effect
 * @param atMeans the parameters whose saved values have numeric covariates at their means
 * @param wording how messages are to name options
 */
public record ReportedResult(
        SavedResult saved,
        Optional<DescribedModel> described,
        String whyNoData,
        CoefficientEstimates estimates,
        Set<String> randomEffects,
        Set<String> atMeans,
        UnaryOperator<String> wording) {
    public static ReportedResult of(
            SavedResult result, Supplier<DescribedModel> rebuild, Engine engine, UnaryOperator<String> wording) {
        DescribedModel built;
        try {
            built = rebuild.get();
        } catch (InputException | TooLargeException e) {
            if (!result.isFromSpark()) {
                throw e;
            }
            return withoutData(result, String.valueOf(e.getMessage()), wording);
        }
        CoefficientEstimates estimates = result.estimates();
        Set<String> atMeans = built.model().naturalValues().stream()
                .filter(NaturalValue::isAtMeans)
                .map(NaturalValue::parameter)
                .collect(Collectors.toUnmodifiableSet());
        if (!result.isPosterior()) {
            return new ReportedResult(result, Optional.of(built), "", estimates, Set.of(), atMeans, wording);
        }
        // Only a posterior knows its random effects, and they do not depend on its priors.
        try (Posterior posterior = built.model().posterior(Priors.defaults(), engine)) {
            Set<String> effects = IntStream.range(0, estimates.names().size())
                    .filter(posterior::isRandomEffect)
                    .mapToObj(estimates.names()::get)
                    .collect(Collectors.toUnmodifiableSet());
            return new ReportedResult(result, Optional.of(built), "", estimates, effects, atMeans, wording);
        }
    }

    /** Spark's models have no random effects. */
    private static ReportedResult withoutData(SavedResult result, String why, UnaryOperator<String> wording) {
        Set<String> atMeans = result.codings().stream()
                .filter(coding -> !coding.ranges().isEmpty())
                .map(Coding::parameter)
                .collect(Collectors.toUnmodifiableSet());
        return new ReportedResult(result, Optional.empty(), why, result.estimates(), Set.of(), atMeans, wording);
    }

    /** Returns the files of its data, which the report must never replace. */
    public List<Path> inputs() {
        return described.map(model -> model.files().all()).orElse(List.of());
    }

    /** Returns the result's own warnings, and then what the report lacks. */
    public Stream<String> warnings() {
        String lack = "This report has no abundance and no check of fit, since they need the counts. " + whyNoData;
        return Stream.concat(get("warnings").texts().stream(), Stream.of(lack).filter(_ -> described.isEmpty()));
    }

    public StoredValue get(String key) {
        return saved.json().get(key);
    }

    public boolean isPosterior() {
        return saved.isPosterior();
    }

    public EstimateColumns columns() {
        return new EstimateColumns(isPosterior());
    }

    public Predictions predictions() {
        return SavedPredictions.of(saved);
    }

    /** Returns the sentence of a caption that says what its marks are. */
    public String intervalCaption() {
        return isPosterior()
                ? "Posterior means, with 95% credible intervals."
                : "Estimates, with 95% confidence intervals.";
    }

    /** Returns any further sentences that say what was held fixed in these parameters' saved values. */
    public String heldFixedCaption(List<String> parameters) {
        return (parameters.stream().anyMatch(atMeans::contains) ? " Numeric covariates are at their means." : "")
                + randomEffectsCaption(parameters);
    }

    /** Returns a further sentence if any of these parameters has random effects. */
    public String randomEffectsCaption(List<String> parameters) {
        return randomEffects.stream().map(ReportedResult::parameterOf).anyMatch(parameters::contains)
                ? " Random effects are at 0."
                : "";
    }

    public static String parameterOf(String coefficient) {
        return coefficient.split(":", 2)[0];
    }
}

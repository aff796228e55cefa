package org.muster.report.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.muster.data.InputException;
import org.muster.data.Sheet;
import org.muster.models.Coding;
import org.muster.models.Curve;
import org.muster.models.Prediction;

/**
 * A parameter with each time's own random effects, which its saved values leave at 0. It is predicted at a sheet that
 * has a row for each time and each combination of levels.
 *
 * @param caption the sentences of a caption that say which effects are in it, and what is held fixed
 */
public record TimeEffects(NaturalValues values, String caption) {
    /** Effects that tell more series apart than a section draws, such as one for each site and period, stay at 0. */
    private static final int MOST_SERIES = 30;

    /** Returns nothing if the parameter has no such effects, or cannot be predicted from its coding alone. */
    public static Optional<TimeEffects> of(ReportedResult subject, NaturalValues saved) {
        return subject.saved().codings().stream()
                .filter(coding -> coding.parameter().equals(saved.parameter()))
                .findFirst()
                .flatMap(coding -> of(subject, saved, coding));
    }

    private static Optional<TimeEffects> of(ReportedResult subject, NaturalValues saved, Coding coding) {
        List<RandomTerm> terms = RandomTerm.in(coding, subject.randomEffects());
        List<RandomTerm> timed =
                terms.stream().filter(term -> term.isByTime(MOST_SERIES)).toList();
        if (timed.isEmpty()) {
            return Optional.empty();
        }
        List<String> numeric = subject.predictions().curves().stream()
                .filter(curve -> curve.parameter().equals(saved.parameter()))
                .map(Curve::covariate)
                .toList();
        LevelCombinations cases = LevelCombinations.of(saved).without(numeric);
        for (RandomTerm term : timed) {
            cases = cases.joined(term.levels());
        }
        Map<String, String> means = means(coding, cases.columns(), terms);
        List<String> factors = cases.columns();
        List<NaturalValues.Row> rows = predict(subject, saved.parameter(), cases, means).stream()
                .filter(value -> !value.isFixed())
                .map(value -> new NaturalValues.Row(
                        "",
                        factors.stream().map(value::cell).toList(),
                        subject.estimates().of(value)))
                .toList();
        String holding = " Each point includes its own random effect of "
                + timed.stream().map(RandomTerm::name).collect(Collectors.joining(" and ")) + "."
                + (timed.size() < terms.size() ? " Other random effects are at 0." : "")
                + (numeric.stream().anyMatch(means::containsKey) ? " Numeric covariates are at their means." : "");
        var values = new NaturalValues(saved.parameter(), saved.name(), factors, rows);
        return rows.isEmpty() || values.timeFactor().isEmpty()
                ? Optional.empty()
                : Optional.of(new TimeEffects(values, holding));
    }

    /** A trend in Time follows from time, and a group with no column has its effect at 0. */
    private static Map<String, String> means(Coding coding, List<String> given, List<RandomTerm> terms) {
        Map<String, String> means = new LinkedHashMap<>();
        coding.ranges().forEach((name, range) -> means.put(name, Double.toString(range.mean())));
        given.forEach(means::remove);
        terms.forEach(term -> term.levels().columns().forEach(means::remove));
        if (given.contains("time")) {
            means.remove("Time");
        }
        return means;
    }

    private static List<Prediction> predict(
            ReportedResult subject, String parameter, LevelCombinations cases, Map<String, String> means) {
        try {
            Sheet sheet = cases.joined(
                            new LevelCombinations(List.copyOf(means.keySet()), List.of(List.copyOf(means.values()))))
                    .sheet();
            return subject.predictions().at(parameter, sheet).values();
        } catch (InputException _) {
            // It needs more than its coding holds, such as each occasion's covariates. Its saved values still serve.
            return List.of();
        }
    }
}

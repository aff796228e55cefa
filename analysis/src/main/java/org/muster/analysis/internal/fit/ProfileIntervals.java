package org.muster.analysis.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.NaturalColumns;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.Fit;
import org.muster.inference.Profile;
import org.muster.inference.Profile.Limit.Status;
import org.muster.models.NaturalValue;

/** The profile intervals of some of a fit's coefficients, and of the natural values that are sums of those. */
final class ProfileIntervals {
    private static final double LEVEL = 0.95;
    private static final int MOST_NAMED = 10;

    private final boolean asked;
    private final boolean converged;
    private final boolean isAtLimit;
    private final Optional<Truncation> bound;
    private final List<NaturalValue> points;
    private final SortedMap<Integer, ProfileRow> coefficients = new TreeMap<>();
    private final SortedMap<Integer, ProfileRow> natural = new TreeMap<>();

    ProfileIntervals(
            Objective objective, Fit fit, List<NaturalValue> points, BitSet chosen, ProgressListener progress) {
        this.asked = !chosen.isEmpty();
        this.converged = fit.converged();
        this.isAtLimit = fit.isAtLimit();
        this.points = points;
        bound = objective.truncation();
        if (!asked || !converged) {
            return;
        }
        Profile profile = Profile.of(objective, fit, LEVEL);
        double[] estimates = fit.estimates();
        chosen.stream().forEach(i -> {
            String name = fit.coefficients().get(i).name();
            progress.show(() -> "Profiling " + name);
            coefficients.put(i, ProfileRow.of(name, estimates[i], profile.interval(i), DoubleUnaryOperator.identity()));
        });
        for (int i = 0; i < points.size(); i++) {
            NaturalValue point = points.get(i);
            double[] weights = point.gradient(new double[estimates.length]);
            if (IntStream.range(0, weights.length).allMatch(j -> weights[j] == 0 || chosen.get(j))) {
                String name = point.parameter() + (point.levels().isEmpty() ? "" : " (" + point.levels() + ")");
                progress.show(() -> "Profiling " + name);
                Optional<Profile.Interval> found = profile.intervalIfLinear(point::predictor, point::gradient);
                if (found.isPresent()) {
                    natural.put(i, ProfileRow.of(name, point.predictor(estimates), found.get(), point::fromPredictor));
                }
            }
        }
    }

    /** Returns whether any was asked for, in which case the tables have their columns. */
    boolean wereAsked() {
        return asked;
    }

    Optional<ProfileRow> ofCoefficient(int place) {
        return Optional.ofNullable(coefficients.get(place));
    }

    Optional<ProfileRow> ofNaturalValue(int place) {
        return Optional.ofNullable(natural.get(place));
    }

    List<String> text() {
        if (coefficients.isEmpty()) {
            return List.of();
        }
        TextTable<ProfileRow> linked =
                new TextTable<>(List.copyOf(coefficients.values())).words("Coefficient (link scale)", ProfileRow::name);
        return ResultView.sections(List.of(
                ProfileRow.addTo(linked, row -> row).lines(),
                NaturalColumns.text(
                        List.copyOf(natural.entrySet()),
                        row -> points.get(row.getKey()),
                        table -> ProfileRow.addTo(table, Map.Entry::getValue),
                        FitTables.NATURAL_FILE)));
    }

    List<String> warnings() {
        if (asked && isAtLimit) {
            return List.of("There are no profile intervals at infinite abundance. Use those from the standard errors.");
        }
        if (asked && !converged) {
            return List.of("There are no profile intervals, since the fit did not reach a maximum.");
        }
        List<String> warnings = new ArrayList<>();
        rows().max(Comparator.comparingDouble(ProfileRow::excess))
                .filter(row -> row.excess() > 0)
                .ifPresent(row -> warnings.add("Profiling " + row.name() + " found a log-likelihood higher by "
                        + Numerals.significant(row.excess())
                        + ", so this fit is only a local maximum, and its estimates"
                        + " and intervals are in doubt. Try a simpler model, or fix a parameter."));
        namesWith(Status.TRUNCATED)
                .flatMap(names -> bound.map(cut -> cut.name() + " cuts short the profile interval of " + names
                        + ", which reaches further than is shown, perhaps to " + cut.extreme()
                        + (cut.isFixed()
                                ? ". Leave out ‹" + cut.name() + "› to tell."
                                : ". A larger ‹" + cut.name() + "› can tell.")))
                .ifPresent(warnings::add);
        namesWith(Status.UNKNOWN)
                .ifPresent(names -> warnings.add("A profile limit was not found for " + names + ", since the search"
                        + " did not settle there. Try a simpler model, or fix a parameter."));
        return warnings;
    }

    private Stream<ProfileRow> rows() {
        return Stream.concat(coefficients.values().stream(), natural.values().stream());
    }

    private Optional<String> namesWith(Status status) {
        List<String> names =
                rows().filter(row -> row.has(status)).map(ProfileRow::name).toList();
        String rest = names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "";
        return names.stream()
                .limit(MOST_NAMED)
                .reduce((some, next) -> some + ", " + next)
                .map(some -> some + rest);
    }
}

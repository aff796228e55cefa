package org.muster.analysis.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.Comparison;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.Provenance;
import org.muster.analysis.internal.output.AbstractResult;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.data.InputException;

/** Saved results of the same data, ranked, with what tells them apart. */
public final class ComparisonView extends AbstractResult implements Comparison {
    public static final String FILE = "comparison.csv";

    /** Scores of one model that was fitted twice agree to this. */
    private static final double SAME_SCORE = 1e-4;

    private final List<SavedResult> results;
    private final @Nullable Double overdispersion;
    private final @Nullable Double sampleSize;
    private final Criterion criterion;
    private final List<RankedCandidate> ranking;
    private final Candidate best;
    private final List<String> shared;

    /**
     * Takes ĉ and the sample size, where they were given.
     *
     * @throws InputException if the results cannot be compared
     */
    public ComparisonView(List<SavedResult> results, @Nullable Double overdispersion, @Nullable Double sampleSize) {
        super(results.stream().map(SavedResult::file).toList());
        this.results = results;
        this.overdispersion = overdispersion;
        this.sampleSize = sampleSize;
        List<Candidate> candidates = results.stream().map(Candidate::new).toList();
        Comparability.require(candidates);
        boolean ofPosteriors = results.getFirst().isPosterior();
        if (ofPosteriors && (overdispersion != null || sampleSize != null)) {
            throw new InputException("Posteriors are ranked by WAIC, which takes no ‹c-hat› or ‹sample-size›. Leave"
                    + " that out, or compare fits.");
        }
        criterion = ofPosteriors
                ? Criterion.WAIC
                : Criterion.aicc(candidates, overdispersion == null ? 1 : overdispersion, sampleSize);
        ranking = RankedCandidate.rank(candidates, criterion);
        best = ranking.getFirst().candidate();
        shared = new ArrayList<>(best.settings());
        candidates.forEach(each -> shared.retainAll(each.settings()));
        warn(review());
    }

    @Override
    public Comparison withCHat(double cHat) {
        return new ComparisonView(results, cHat > 0 ? Math.max(1, cHat) : cHat, sampleSize);
    }

    @Override
    public Comparison withSampleSize(double size) {
        return new ComparisonView(results, overdispersion, size);
    }

    @Override
    public String criterion() {
        return criterion.name();
    }

    @Override
    public List<Entry> ranking() {
        return List.copyOf(ranking);
    }

    private String differences(RankedCandidate row) {
        List<String> own = new ArrayList<>(row.candidate().settings());
        own.removeAll(shared);
        return String.join("; ", own);
    }

    private String notes(RankedCandidate row) {
        List<String> infinite = row.candidate().result().isInfinite() ? List.of("infinite abundance") : List.of();
        return String.join(
                "; ",
                Stream.of(row.candidate().doubts(), infinite, criterion.notes().apply(row.candidate()))
                        .flatMap(List::stream)
                        .toList());
    }

    private static String show(double number, int decimals) {
        return Double.isFinite(number) ? Numerals.fixed(number, decimals) : "";
    }

    @Override
    public List<String> text() {

        List<String> models = ranking.stream()
                .map(row -> row.candidate().result().model())
                .distinct()
                .toList();
        Overview head = Overview.EMPTY
                .withLine("Model", String.join(" and ", models))
                .withLines("In all", shared)
                .withLine("Ranked by", criterion.name() + criterion.settings());

        TextTable<RankedCandidate> table =
                new TextTable<>(ranking).words("Fit", row -> row.candidate().name());
        for (Criterion.Figure figure : criterion.figures()) {
            table.numbers(
                    figure.heading(),
                    row -> show(figure.of().apply(row.candidate()).orElse(Double.NaN), figure.decimals()));
        }
        table.numbers(criterion.name(), row -> show(row.score(), 2))
                .numbers("Delta", row -> show(row.delta(), 2))
                .numbers("Weight", row -> show(row.weight(), 3))
                .numbers("Cumulative", row -> show(row.cumulativeWeight(), 3))
                .words("Differs in", this::differences)
                .words("Note", this::notes);
        return ResultView.sections(List.of(head.text(), table.lines()));
    }

    private OutputTable<RankedCandidate> data() {
        OutputTable<RankedCandidate> table = new OutputTable<>(ranking)
                .column("fit", row -> Value.of(row.candidate().name()));
        for (Criterion.Figure figure : criterion.figures()) {
            table.column(figure.key(), row -> {
                OptionalDouble number = figure.of().apply(row.candidate());
                return figure.decimals() == 0 ? Value.plain(number.orElse(Double.NaN)) : Value.of(number);
            });
        }
        return table.column(criterion.name().toLowerCase(Locale.ROOT), row -> Value.of(row.score()))
                .column("delta", row -> Value.of(row.delta()))
                .column("weight", row -> Value.of(row.weight()))
                .column("cumulativeWeight", row -> Value.of(row.cumulativeWeight()))
                .column("converged", row -> Value.of(row.candidate().result().converged()))
                .column("differences", row -> new Value.Message(differences(row)))
                .column("note", row -> Value.of(notes(row)));
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE
                .with("model", Value.of(best.result().model()))
                .with(Provenance.DATA_HASH, best.get(Provenance.DATA_HASH).value())
                .with("shared", Value.messages(shared))
                .with("criterion", Value.of(criterion.name()))
                .with(criterion.json())
                .with("fits", data().asList())
                .with("warnings", Value.messages(warnings()));
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(FILE, data()));
    }

    private List<String> review() {
        List<String> warnings = new ArrayList<>(criterion.warnings());
        for (RankedCandidate row : ranking) {
            for (String doubt : row.candidate().doubts()) {
                warnings.add(
                        row.candidate().name() + ": " + doubt + ", so its place and all the weights are in doubt.");
            }
        }
        List<String> infinite = names(row -> row.candidate().result().isInfinite());
        if (!infinite.isEmpty()) {
            warnings.add("Highest at infinite abundance: " + String.join(", ", infinite)
                    + ". The log-likelihood is that of the"
                    + " limit, so the ranking holds, but such a model gives no estimate of abundance or detection.");
        }
        List<String> unranked = names(row -> !row.isRanked());
        if (!unranked.isEmpty()) {
            warnings.add(
                    "Without " + criterion.name() + ", and so without a weight: " + String.join(", ", unranked) + ".");
        }
        List<String> scaled = names(row -> row.candidate().dependsOnBound());
        if (!scaled.isEmpty() && scaled.size() < ranking.size()) {
            warnings.add(
                    "Under ‹initial scale› the likelihood falls as K rises, so the choice of K decides the place of "
                            + String.join(", ", scaled) + " among the others.");
        }
        List<String> repeated = names(row -> ranking.stream().anyMatch(other -> repeats(row, other)));
        if (!repeated.isEmpty()) {
            warnings.add("The same model is here more than once, which takes weight from the others: "
                    + String.join(", ", repeated) + ". Name only one of each.");
        }
        return warnings;
    }

    private static boolean repeats(RankedCandidate row, RankedCandidate other) {
        return Math.abs(row.score() - other.score()) < SAME_SCORE
                && !row.candidate().name().equals(other.candidate().name())
                && row.candidate().modelSettings().equals(other.candidate().modelSettings());
    }

    private List<String> names(Predicate<RankedCandidate> test) {
        return ranking.stream().filter(test).map(row -> row.candidate().name()).toList();
    }

    @Override
    public boolean converged() {
        return ranking.stream().allMatch(row -> row.candidate().result().converged());
    }
}

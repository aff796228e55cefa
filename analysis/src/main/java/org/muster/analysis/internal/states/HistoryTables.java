package org.muster.analysis.internal.states;

import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultPart;
import org.muster.analysis.internal.states.AnimalOccasions.Row;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.capture.AnimalStates;
import org.muster.models.capture.AnimalStates.Animal;
import org.muster.models.capture.AnimalStates.Moments;
import org.muster.models.capture.AnimalStates.Occasion;
import org.muster.models.capture.HistoryProbability;
import org.muster.models.capture.LatentStates;

/** What a capture model says of each history: its probability, and the animal's state at each occasion. */
public final class HistoryTables {
    public static final String PROBABILITIES_FILE = "histories.csv";
    public static final String STATES_FILE = "states.csv";
    public static final String POSTERIOR_STATES_FILE = "posterior-" + STATES_FILE;

    /** A probability above this would be shown as 1.00. */
    private static final double NEARLY_CERTAIN = 0.995;

    /** An animal, and any drifting covariate at each of its occasions. */
    private record Track(Animal animal, List<Moments> moments) {}

    private HistoryTables() {}

    public static ResultPart probabilities(List<HistoryProbability> histories) {
        UnaryOperator<TextTable<HistoryProbability>> columns = table -> labelled(table, row -> row)
                .numbers("Probability", row -> Numerals.significant(Math.exp(row.logProbability())))
                .numbers("Log", row -> fixed(row.logProbability(), 4));
        var table = labelled(histories, row -> row)
                .column("probability", row -> Value.of(Math.exp(row.logProbability())))
                .column("logProbability", row -> Value.of(row.logProbability()));
        return new ResultPart(() -> Excerpt.of(histories).lines(columns, PROBABILITIES_FILE))
                .list("histories", PROBABILITIES_FILE, () -> table);
    }

    /** Takes each animal's likeliest path, and its states' probabilities at known coefficients. */
    public static ResultPart states(AnimalStates states) {
        return new ResultPart(() -> text(states))
                .list("states", STATES_FILE, () -> table(states))
                .warn(states.warnings());
    }

    /** Takes a posterior's probabilities of the states, of which the text has nothing. */
    public static ResultPart states(LatentStates latent) {
        return new ResultPart(List::of).list("states", POSTERIOR_STATES_FILE, () -> {
            var rows = new AnimalOccasions<>(
                    latent.animals().size(), latent.animals()::get, LatentStates.Animal::occasions);
            var table = labelled(rows, row -> history(row.animal()))
                    .column("time", row -> Value.plain(row.occasion().time()));
            return withStates(table, latent.states(), row -> row.occasion().probabilities());
        });
    }

    private static HistoryProbability history(LatentStates.Animal animal) {
        return new HistoryProbability(animal.line(), animal.group(), animal.history(), animal.frequency(), Double.NaN);
    }

    private static List<String> text(AnimalStates states) {
        Excerpt<Animal> excerpt = Excerpt.of(states.animals());
        SortedSet<Double> times = new TreeSet<>();
        excerpt.rows().forEach(animal -> animal.occasions().forEach(occasion -> times.add(occasion.time())));
        UnaryOperator<TextTable<Animal>> columns = table -> {
            labelled(table, Animal::history);
            times.forEach(
                    time -> table.words("Time " + Numerals.plain(time), each -> cell(each, time, states.states())));
            return table;
        };
        String title = "Each animal's likeliest path, with the state's probability where it is in doubt";
        return excerpt.lines(title, columns, STATES_FILE);
    }

    private static String cell(Animal animal, double time, List<String> states) {
        for (Occasion occasion : animal.occasions()) {
            if (occasion.time() == time) {
                double probability = occasion.probabilities().get(states.indexOf(occasion.likeliest()));
                return occasion.likeliest() + (probability < NEARLY_CERTAIN ? " " + fixed(probability, 2) : "");
            }
        }
        return "";
    }

    private static OutputTable<?> table(AnimalStates states) {
        List<Animal> animals = states.animals();
        List<Row<Track, Occasion>> rows = new AnimalOccasions<>(
                animals.size(), i -> new Track(animals.get(i), states.moments(i)), track -> track.animal.occasions());
        var table = labelled(rows, row -> row.animal().animal.history())
                .column("time", row -> Value.plain(row.occasion().time()))
                .column("likeliest", row -> Value.of(row.occasion().likeliest()));
        withStates(table, states.states(), row -> row.occasion().probabilities());
        if (states.driftingCovariate().isPresent()) {
            Function<Row<Track, Occasion>, Moments> moments =
                    row -> row.animal().moments.get(row.step());
            table.column("mean", moments.andThen(each -> Value.of(each.mean())))
                    .column("sd", moments.andThen(each -> Value.of(each.sd())));
        }
        return table;
    }

    private static <R> OutputTable<R> withStates(
            OutputTable<R> table, List<String> states, Function<R, List<Double>> probabilities) {
        IntStream.range(0, states.size())
                .forEach(i -> table.column(states.get(i), probabilities.andThen(each -> Value.of(each.get(i)))));
        return table;
    }

    /** Starts a table with the columns that say which row of the file of histories is meant. */
    private static <R> OutputTable<R> labelled(List<R> rows, Function<R, HistoryProbability> history) {
        return new OutputTable<>(rows)
                .column("line", history.andThen(each -> Value.of(each.line())))
                .column("group", history.andThen(each -> Value.unlessEmpty(each.group())))
                .code("ch", history.andThen(HistoryProbability::history))
                .column("freq", history.andThen(each -> Value.plain(each.frequency())));
    }

    private static <R> TextTable<R> labelled(TextTable<R> table, Function<R, HistoryProbability> history) {
        return table.wholes("Line", row -> history.apply(row).line())
                .words("Group", history.andThen(HistoryProbability::group))
                .words("History", history.andThen(HistoryProbability::history))
                .numbers("Freq", history.andThen(each -> Numerals.plain(each.frequency())));
    }
}

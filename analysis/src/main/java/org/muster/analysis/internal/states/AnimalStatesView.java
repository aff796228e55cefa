package org.muster.analysis.internal.states;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.states.AnimalOccasions.Row;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.models.capture.AnimalStates;
import org.muster.models.capture.AnimalStates.Animal;
import org.muster.models.capture.AnimalStates.Moments;
import org.muster.models.capture.AnimalStates.Occasion;

/** Each animal's likeliest path, and the probability of each state at each occasion. */
public final class AnimalStatesView implements ResultView {
    public static final String FILE = "states.csv";

    /** A probability above this would be shown as 1.00. */
    private static final double NEARLY_CERTAIN = 0.995;

    /** An animal, and any drifting covariate at each of its occasions. */
    private record Track(Animal animal, List<Moments> moments) {}

    private final AnimalStates result;
    private final List<String> states;
    private final List<Animal> animals;

    public AnimalStatesView(AnimalStates result) {
        this.result = result;
        states = result.states();
        animals = result.animals();
    }

    @Override
    public List<String> text() {
        Excerpt<Animal> excerpt = Excerpt.of(animals);
        TextTable<Animal> table = HistoryLabelColumns.text(excerpt.rows(), Animal::history);
        excerpt.rows().stream()
                .flatMap(animal -> animal.occasions().stream())
                .mapToDouble(Occasion::time)
                .distinct()
                .sorted()
                .forEach(time -> table.words("Time " + Numerals.plain(time), animal -> cell(animal, time)));
        List<String> lines = new ArrayList<>();
        lines.add("Each animal's likeliest path, with the state's probability where it is in doubt");
        lines.addAll(table.lines());
        lines.addAll(excerpt.note(FILE));
        return lines;
    }

    private String cell(Animal animal, double time) {
        for (Occasion occasion : animal.occasions()) {
            if (occasion.time() == time) {
                double probability = occasion.probabilities().get(states.indexOf(occasion.likeliest()));
                return occasion.likeliest()
                        + (probability < NEARLY_CERTAIN ? " " + Numerals.fixed(probability, 2) : "");
            }
        }
        return "";
    }

    @Override
    public List<String> warnings() {
        return result.warnings();
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("states", table().asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(FILE, table()));
    }

    private OutputTable<?> table() {
        List<Row<Track, Occasion>> rows = new AnimalOccasions<>(
                animals.size(), i -> new Track(animals.get(i), result.moments(i)), track -> track.animal.occasions());
        OutputTable<Row<Track, Occasion>> table = HistoryLabelColumns.data(
                        rows, row -> row.animal().animal.history())
                .column("time", row -> Value.plain(row.occasion().time()))
                .column("likeliest", row -> Value.of(row.occasion().likeliest()));
        IntStream.range(0, states.size())
                .forEach(i -> table.column(
                        states.get(i),
                        row -> Value.of(row.occasion().probabilities().get(i))));
        if (result.driftingCovariate().isPresent()) {
            table.column("mean", row -> Value.of(moments(row).mean()))
                    .column("sd", row -> Value.of(moments(row).sd()));
        }
        return table;
    }

    private static Moments moments(Row<Track, Occasion> row) {
        return row.animal().moments.get(row.step());
    }
}

package org.muster.analysis.internal.states;

import java.util.List;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.states.AnimalOccasions.Row;
import org.muster.models.capture.LatentStates;
import org.muster.models.capture.LatentStates.Animal;
import org.muster.models.capture.LatentStates.Occasion;

/** The posterior probability of each state, for each animal at each occasion. The text has none of it. */
public record PosteriorStatesView(LatentStates latent) implements ResultView {
    public static final String FILE = "posterior-states.csv";

    @Override
    public List<String> text() {
        return List.of();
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
        OutputTable<Row<Animal, Occasion>> table = new OutputTable<>(
                new AnimalOccasions<>(latent.animals().size(), latent.animals()::get, Animal::occasions));
        table.column("line", row -> Value.of(row.animal().line()))
                .column("group", row -> Value.unlessEmpty(row.animal().group()))
                .code("ch", row -> row.animal().history())
                .column("freq", row -> Value.plain(row.animal().frequency()))
                .column("time", row -> Value.plain(row.occasion().time()));
        IntStream.range(0, latent.states().size())
                .forEach(state -> table.column(
                        latent.states().get(state),
                        row -> Value.of(row.occasion().probabilities().get(state))));
        return table;
    }
}

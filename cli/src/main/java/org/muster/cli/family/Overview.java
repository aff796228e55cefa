package org.muster.cli.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.muster.cli.output.Numerals;
import org.muster.cli.output.Value;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;

/** What heads every result: the data, the model and the back end, as labelled lines and as JSON. */
public record Overview(List<String> text, Value.Fields json) {
    static final Overview EMPTY = new Overview(List.of(), Value.Fields.NONE);

    private static final int LABEL_WIDTH = 16;

    /** Returns a line with its label in the margin that all such lines share. */
    public static String line(String label, String text) {
        return label + " ".repeat(LABEL_WIDTH - label.length()) + text;
    }

    /** Adds lines, of which the first has the label. */
    Overview withLines(String label, List<String> lines) {
        List<String> longer = new ArrayList<>(text);
        for (int i = 0; i < lines.size(); i++) {
            longer.add(line(i == 0 ? label : "", lines.get(i)));
        }
        return new Overview(longer, json);
    }

    Overview withLine(String label, String line) {
        return withLines(label, List.of(line));
    }

    Overview withField(String name, Value value) {
        return new Overview(text, json.with(name, value));
    }

    Overview withModel(String title, ModelDescription model) {
        return withLine("Model", title).withLines("Formulas", model.formulas()).withLines("Fixed", model.fixes());
    }

    Overview withBound(int bound, boolean isGiven) {
        return withLine("K", bound + origin(isGiven)).withField("K", Value.of(bound));
    }

    /** Adds the grid of a drifting covariate, if there is one. */
    Overview withGrid(Optional<Truncation> grid) {
        return grid.map(points -> withLine("Grid", points.bound() + " points" + origin(points.isFixed()))
                        .withField("grid", Value.of(points.bound())))
                .orElse(this);
    }

    private static String origin(boolean isGiven) {
        return isGiven ? ", as given" : ", chosen automatically";
    }

    public Overview withPriors(List<String> priors) {
        return withLines("Priors", priors).withField("priors", Value.of(priors));
    }

    Overview withEngine(Engine engine) {
        return withLine("Back end", engine.backend() + ", " + Numerals.count(engine.threads(), "thread"))
                .withField("backend", Value.of(engine.backend()));
    }
}

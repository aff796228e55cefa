package org.muster.analysis.internal.sample;

import static org.muster.analysis.internal.text.Numerals.count;
import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.muster.analysis.internal.estimate.SummaryColumns;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.TextTable;
import org.muster.inference.Draws;

/** The posterior of each coefficient, on the scale of its link. The text leaves out the levels of random effects. */
record CoefficientSummaries(Draws draws, IntPredicate isRandomEffect) implements ResultView {
    static final String FILE = "posterior-coefficients.csv";

    @Override
    public List<String> text() {
        List<Integer> shown = all().filter(isRandomEffect.negate()).boxed().toList();
        TextTable<Integer> table = new TextTable<>(shown).words("Coefficient (link scale)", draws.names()::get);
        SummaryColumns.addValue(table, draws::summary)
                .numbers("R-hat", i -> fixed(draws.summary(i).rhat(), 3))
                .numbers("Bulk ESS", i -> fixed(draws.summary(i).bulkEss(), 0))
                .numbers("Tail ESS", i -> fixed(draws.summary(i).tailEss(), 0));
        List<String> lines = new ArrayList<>(table.lines());
        int effects = draws.names().size() - shown.size();
        if (effects > 0) {
            lines.add("... and " + count(effects, "random effect") + ". ‹out DIR› writes them to " + FILE
                    + "; ‹json› has them too.");
        }
        return lines;
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE.with("coefficients", table().byFirstColumn());
    }

    @Override
    public List<OutputFile> files() {
        return List.of(OutputFile.csv(FILE, table()));
    }

    private OutputTable<Integer> table() {
        OutputTable<Integer> table = new OutputTable<>(all().boxed().toList())
                .column("coefficient", i -> Value.of(draws.names().get(i)));
        return SummaryColumns.addTo(table, draws::summary);
    }

    private IntStream all() {
        return IntStream.range(0, draws.names().size());
    }
}

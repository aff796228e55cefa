package org.muster.analysis.internal.states;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;

/** Which of a model's numbers of animals a row is about. */
record PopulationLabel(String parameter, String population, OptionalDouble time, Optional<String> stratum) {
    /** Adds the columns that say so. */
    static <R> OutputTable<R> addTo(OutputTable<R> table, Function<R, PopulationLabel> which) {
        return table.column("parameter", which.andThen(each -> Value.of(each.parameter)))
                .column("population", which.andThen(each -> Value.unlessEmpty(each.population)))
                .column("time", which.andThen(each -> Value.plain(each.time.orElse(Double.NaN))))
                .column("stratum", which.andThen(each -> Value.unlessEmpty(each.stratum.orElse(""))));
    }

    /** Starts a table with the columns that say so. */
    static <R> TextTable<R> text(List<R> rows, Function<R, PopulationLabel> which) {
        String total = rows.stream().map(which).anyMatch(each -> each.stratum.isPresent()) ? "all" : "";
        String whole = rows.stream().map(which).anyMatch(each -> each.time.isPresent()) ? "super-population" : "N";
        return new TextTable<>(rows)
                .words("Numbers of animals", which.andThen(each -> each.time.isPresent() ? each.parameter : whole))
                .words("Population", which.andThen(PopulationLabel::population))
                .numbers(
                        "Time",
                        which.andThen(each -> each.time.isPresent() ? Numerals.plain(each.time.getAsDouble()) : ""))
                .words("Stratum", which.andThen(each -> each.stratum.orElse(total)));
    }
}

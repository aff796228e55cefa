package org.muster.report.internal.result;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.report.internal.table.EstimateColumns;

/**
 * One parameter's saved values on its natural scale.
 *
 * @param name in plain words and by its symbol
 * @param factors what tells its values apart; empty if that is nothing, or is not the same for all
 */
public record NaturalValues(String parameter, String name, List<String> factors, List<Row> rows) {
    static final List<String> TIME_FACTORS = List.of("time", "period");

    /** Finds each name in levels such as {@code sex = Male, time = 3}. */
    private static final Pattern FACTOR = Pattern.compile("(?:^|, )([^\\s,=]+) = ");

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d+)?");

    /** A value, with its levels as they were saved and as a label for each factor. */
    public record Row(String levels, List<String> labels, IntervalEstimate estimate) {}

    public static List<NaturalValues> of(ReportedResult subject) {
        return subject.get("natural").items().stream()
                .collect(groupingBy(row -> row.get("parameter").text(), LinkedHashMap::new, toList()))
                .values()
                .stream()
                .map(rows -> of(rows, subject.columns()))
                .toList();
    }

    private static NaturalValues of(List<StoredValue> saved, EstimateColumns columns) {
        List<Row> rows = saved.stream()
                .map(row -> {
                    String levels = row.get("levels").text();
                    List<String> pieces = List.of(FACTOR.split(levels, -1));
                    return new Row(levels, pieces.subList(1, pieces.size()), columns.read(row));
                })
                .toList();
        // They differ if a label itself looks like a list of levels.
        List<List<String>> factors = rows.stream()
                .map(row -> FACTOR.matcher(row.levels)
                        .results()
                        .map(name -> name.group(1))
                        .toList())
                .distinct()
                .toList();
        String parameter = saved.getFirst().get("parameter").text();
        return new NaturalValues(
                parameter,
                Captions.naming(parameter, saved.getFirst().get("meaning").text()),
                factors.size() == 1 ? factors.getFirst() : List.of(),
                rows);
    }

    /** Returns the factor that is time, if there is one. */
    public Optional<String> timeFactor() {
        return TIME_FACTORS.stream()
                .filter(factors::contains)
                .filter(clock -> rows.stream()
                        .allMatch(row -> NUMBER.matcher(label(row, clock)).matches()))
                .findFirst();
    }

    public String label(Row row, String factor) {
        return row.labels.get(factors.indexOf(factor));
    }
}

package org.muster.analysis.internal.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.models.Simulation;

/** A simulated table, as a file that is safe to open in a spreadsheet. */
record SimulatedTable(Simulation.Table data) {
    private static final Pattern SIGNED_WHOLE = Pattern.compile("[-+]\\d{1,18}");
    private static final Pattern SIGNED_REAL = Pattern.compile("[-+](\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final int ROWS_AT_ONCE = 10_000;

    OutputTable<?> table() {
        return table(data.rows());
    }

    private OutputTable<?> table(List<List<String>> rows) {
        OutputTable<List<String>> table = new OutputTable<>(rows);
        IntStream.range(0, data.columns().size()).forEach(i -> {
            String name = data.columns().get(i);
            if (data.name().equals("histories") && name.equalsIgnoreCase("ch")) {
                table.code(name, row -> row.get(i));
            } else {
                table.column(name, row -> cell(row.get(i)));
            }
        });
        return table;
    }

    /** Cells stay as they were written, such as site 007, but text with a sign would be guarded as a formula. */
    private static Value cell(String text) {
        if (SIGNED_WHOLE.matcher(text).matches()) {
            return Value.of(Long.parseLong(text));
        }
        return SIGNED_REAL.matcher(text).matches() ? Value.of(Double.parseDouble(text)) : Value.unlessEmpty(text);
    }

    /** Returns the lines of the CSV a part at a time, since it may have millions of rows. */
    Stream<List<String>> csvLines() {
        int size = data.rows().size();
        int header = csv(List.of()).length();
        return IntStream.iterate(0, first -> first == 0 || first < size, first -> first + ROWS_AT_ONCE)
                .mapToObj(first -> csv(data.rows().subList(first, Math.min(size, first + ROWS_AT_ONCE)))
                        .substring(first == 0 ? 0 : header)
                        .lines()
                        .toList());
    }

    private String csv(List<List<String>> rows) {
        var csv = new ByteArrayOutputStream();
        try {
            table(rows).writeCsv(csv, UnaryOperator.identity());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return csv.toString(UTF_8);
    }
}

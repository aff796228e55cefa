package org.muster.data.internal.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;

/** A random file of counts that is sound but for any damage, with what each of its rows is known to hold. */
final class AwkwardCounts {
    record Visit(int line, String site, int count, double x, String note) {}

    /** A note as it is written, with ~ for the separator and ¶ for a line break, and as it is meant. */
    private static final List<List<String>> NOTES = List.of(
            List.of("", ""),
            List.of("NA", ""),
            List.of("wet", "wet"),
            List.of(" \"padded\"", "padded"),
            List.of("5\" of snow", "5\" of snow"),
            List.of("a\"\"b\"", "a\"\"b\""),
            List.of("\"\"", ""),
            List.of("\"wet~cold\"", "wet~cold"),
            List.of("\"wet¶cold\"", "wet¶cold"),
            List.of("\"a¶¶b\"\"¶\"\"c\"", "a¶¶b\"¶\"c"),
            List.of("\"old\rMac\"", "old\rMac"),
            List.of("\"a\rb\nc\"", "a\rb\nc"));

    private static final List<String> DAMAGE =
            List.of("", "\"", "\"\"", ",", ";", "\n", "\r", "\0", "x", "é", "Ã©", "1,234", "1.234", "-", ".5");

    final List<Visit> visits = new ArrayList<>();
    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private final Charset charset;

    /** It has more rows than are read to find the header. */
    AwkwardCounts(Random random) {
        this.random = random;
        charset = any(List.of(UTF_8, UTF_8, ISO_8859_1, UTF_16));
        String separator = any(List.of(",", ";", "\t"));
        String lineBreak = any(List.of("\n", "\r\n", "\r"));
        char mark = separator.equals(",") || random.nextBoolean() ? '.' : ',';
        text.append(String.join(separator, "site", "period", "visit", "count", "x", "note"));
        int line = 2;
        for (int row = 0, rows = 110 + random.nextInt(200); row < rows; row++) {
            while (random.nextInt(20) == 0) {
                text.append(lineBreak).append(separator.repeat(random.nextInt(7)));
                line++;
            }
            String site = any(List.of("A", "17", "017", "B" + row / 9, row > 150 ? "Forêt" : "Wood"));
            int count = random.nextInt(-1, 12);
            double x = random.nextInt(-300, 300) / 100.0;
            List<String> note = any(NOTES).stream()
                    .map(each -> each.replace("~", separator).replace("¶", lineBreak))
                    .toList();
            text.append(lineBreak)
                    .append(String.join(
                            separator,
                            random.nextBoolean() ? '"' + site + '"' : site,
                            "" + random.nextInt(4),
                            "" + row,
                            count < 0 ? "" : "" + count,
                            Double.toString(x).replace('.', mark),
                            note.getFirst()));
            visits.add(new Visit(line, site, count, x, note.getLast()));
            line += (int) Math.max(1, note.getFirst().lines().count());
        }
        text.append(lineBreak.repeat(random.nextInt(3)));
    }

    /** Changes the text in a few places, most of them far from the header. */
    AwkwardCounts damaged() {
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int start = random.nextInt(text.length() / 3, text.length());
            text.replace(start, start + random.nextInt(3), any(DAMAGE));
        }
        return this;
    }

    byte[] bytes() {
        return text.toString().getBytes(charset);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Returns all that can be seen of some counts. */
    static List<String> describe(CountRows counts) {
        Table table = counts.table();
        List<String> facts = new ArrayList<>(table.warnings());
        facts.add(
                IntStream.range(0, table.rows()).mapToObj(table::line).toList().toString());
        facts.add(IntStream.range(0, table.rows())
                .mapToObj(counts.panel()::row)
                .toList()
                .toString());
        for (String name : table.names()) {
            facts.add(IntStream.range(0, table.rows())
                    .mapToObj(row -> table.text(row, name))
                    .toList()
                    .toString());
            try {
                Stream<?> values = switch (table.variable(name)) {
                    case Variable.Numbers numbers ->
                        IntStream.range(0, table.rows()).mapToObj(numbers::at);
                    case Variable.Labels labels -> labels.labels().stream();
                };
                facts.add(values.toList().toString());
            } catch (InputException invalid) {
                facts.add(invalid.getMessage());
            }
        }
        return facts;
    }
}

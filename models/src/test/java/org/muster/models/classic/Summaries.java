package org.muster.models.classic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.muster.data.Histories;
import org.muster.data.ReadOptions;
import org.muster.data.Sheet;

/** Small files, written with a space for each end of line, and what is estimated from them. */
public final class Summaries {
    private Summaries() {}

    public static Sheet table(String rows) {
        return Sheet.read(content(rows), "t.csv", ReadOptions.defaults());
    }

    static Histories histories(String rows) {
        return Histories.read(content(rows), "h.csv", ReadOptions.defaults());
    }

    static List<ClassicEstimate> all(ClassicResult result, String parameter) {
        return result.estimates().stream()
                .filter(row -> row.parameter().equals(parameter))
                .toList();
    }

    public static ClassicEstimate first(ClassicResult result, String parameter) {
        return all(result, parameter).getFirst();
    }

    public static double[] points(ClassicResult result, String parameter) {
        return all(result, parameter).stream()
                .mapToDouble(row -> row.estimate().orElseThrow())
                .toArray();
    }

    public static double[] errors(ClassicResult result, String parameter) {
        return all(result, parameter).stream()
                .mapToDouble(row -> row.standardError().orElseThrow())
                .toArray();
    }

    private static ByteArrayInputStream content(String rows) {
        return new ByteArrayInputStream(rows.replace(' ', '\n').getBytes(UTF_8));
    }
}

package org.muster.data.internal.csv;

import static java.util.Comparator.comparingDouble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.muster.data.InputException;
import org.muster.data.internal.file.TextFile;
import org.muster.data.internal.raw.HeaderScore;
import org.muster.data.internal.raw.LeadingRows;
import org.muster.data.internal.raw.RawRow;

/**
 * What stands between a text file's columns.
 *
 * @param isDeclared whether the first line gives it, as Excel's {@code sep=;} does
 */
record Separator(char character, boolean isDeclared) {
    /** In order of preference. */
    private static final String CANDIDATES = ",;\t| ";

    private static final Pattern DECLARATION =
            Pattern.compile("(?i)\"?sep=([\\p{Punct}\\t &&[^\"]])\"?[,;\\t ]*(\\R|\\z)");

    private static final Comparator<Trial> QUALITY =
            comparingDouble(Trial::score).thenComparing(Trial::isTable).thenComparingDouble(Trial::regularity);

    /** Takes the one that gives the first rows the best header, and then the most rows of the header's width. */
    static Separator of(TextFile text, HeaderScore score) throws IOException {
        Matcher declaration = DECLARATION.matcher(text.opening());
        if (declaration.lookingAt()) {
            return new Separator(declaration.group(1).charAt(0), true);
        }
        Trial best = Trial.of(text, ',', score);
        for (int i = 1; i < CANDIDATES.length() && !best.isPerfect(); i++) {
            Trial trial = Trial.of(text, CANDIDATES.charAt(i), score);
            if (QUALITY.compare(trial, best) > 0) {
                best = trial;
            }
        }
        return new Separator(best.separator(), false);
    }

    /** How the first rows look with one separator. */
    private record Trial(char separator, double score, boolean isTable, double regularity) {
        static Trial of(TextFile text, char separator, HeaderScore score) throws IOException {
            List<RawRow> rows = new ArrayList<>();
            try {
                LeadingRows.sample(new CsvRows(text.preview(), separator), rows);
            } catch (InputException _) {
                // The rows before a fault still count. If it is real, and not the preview's end, it will be met again.
            }
            if (rows.isEmpty()) {
                return new Trial(separator, 0, false, 0);
            }
            var leading = LeadingRows.of(rows, score);
            int width = leading.header().width();
            // R leaves out the heading of its row names.
            int widest = width > 1 || leading.header().opensWithQuote() ? width + 1 : width;
            double regularity = leading.data().stream()
                    .mapToInt(row -> row.width() >= width && row.width() <= widest ? 1 : 0)
                    .average()
                    .orElse(0);
            // Spaces split titles and names too, so they must give a whole table.
            if (separator == ' ' && regularity < 1 && leading.score() < 1) {
                return new Trial(separator, 0, false, 0);
            }
            return new Trial(separator, leading.score(), width > 1 && regularity > 0, regularity);
        }

        boolean isPerfect() {
            return score == 1 && isTable;
        }
    }
}

package org.muster.data.internal.histories;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.data.internal.DataSource;
import org.muster.data.internal.file.InpNames;
import org.muster.data.internal.file.TextFile;
import org.muster.data.internal.inp.InpRecords;
import org.muster.data.internal.raw.HeaderScore;

/** Reads capture histories from a MARK file, making a row of each record and group that has animals. */
final class InpHistories {
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?(\\*/|\\z)");
    private static final Pattern RECORD = Pattern.compile("\\s*+[\\p{L}\\d.]++\\s++[-+.]*+\\d[^,;]*+;");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\"]*[;,\\t][\\s\"]*|\"");
    private static final Pattern NAME = Pattern.compile("(?i)\\.inp(\\.gz)?$");

    private final InpNames names;
    private final InpRecords records;
    private final HistoryCheck check;
    private final HistoriesBuilder histories;
    private int emptyRecords;
    private int firstEmptyLine;

    private InpHistories(TextFile text) throws IOException {
        check = new HistoryCheck(text.source(), text::isGuessed);
        names = text.options().inpNames();

        records = new InpRecords(text, names);
        histories = new HistoriesBuilder(text.source(), names.covariates(), '.');
    }

    /** Returns whether a file is MARK's, by its name or because it opens with a record or with only comments. */
    static boolean recognises(TextFile text, HeaderScore score) {
        if (NAME.matcher(text.source()).find()) {
            return true;
        }
        String bare = bareOpening(text);
        if (bare.isBlank()) {
            return !text.opening().isBlank();
        }
        // A title such as "Table 1;;" is shaped like a record too.
        return RECORD.matcher(bare).lookingAt()
                && bare.lines()
                        .filter(line -> !RECORD.matcher(line).lookingAt())
                        .allMatch(line -> score.of(List.of(SEPARATORS.split(line))) == 0);
    }

    /** Returns the start of a file, without its comments. */
    static String bareOpening(TextFile text) {
        return COMMENT.matcher(text.opening()).replaceAll(" ");
    }

    static HistoryRows read(DataSource source, TextFile text) throws IOException {
        refuseHeadings(text);
        return new InpHistories(text).readAll(source);
    }

    static void refuseHeadings(TextFile text) {
        if (Stream.of("ch", "freq", TabularRecoveries.RELEASED, TabularRecoveries.COHORT)
                .anyMatch(text.options().headings()::containsKey)) {
            throw new InputException(text.source() + " is a MARK file, which has no headings for ‹columns› to name."
                    + " Use ‹groups› and ‹covariates›.");
        }
    }

    private HistoryRows readAll(DataSource source) throws IOException {
        while (records.readHistory()) {
            check.accept(records.historyLine(), records.history());
            records.readValues();
            int rows = histories.rows();
            for (int group = 0; group < names.frequencies(); group++) {
                addRow(group);
            }
            if (histories.rows() == rows && emptyRecords++ == 0) {
                firstEmptyLine = records.historyLine();
            }
        }
        check.refuseUnequalLengths();
        return histories.build(source, warnings(), false);
    }

    /** If a group's column is named as a covariate, its animals look like records that have none. */
    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(records.warnings());
        if (emptyRecords > 0 && !names.covariates().isEmpty()) {
            warnings.add(histories.source() + ": records whose frequencies are all 0 add nothing, and there are "
                    + emptyRecords
                    + ", from line " + firstEmptyLine + ". If "
                    + names.covariates().getFirst()
                    + " is really another group's frequency, name every group with ‹groups›, as in sex=Male,Female.");
        }
        return warnings;
    }

    private void addRow(int group) {
        double frequency = histories.frequency(records.valueLine(group), records.value(group));
        if (frequency != 0) {
            histories.add(records.historyLine(), records.history(), frequency, group, this::covariate);
        }
    }

    private CharSequence covariate(int index) {
        CharSequence value = records.value(names.frequencies() + index);
        return ".".contentEquals(value) ? "" : value;
    }
}

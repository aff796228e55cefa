package org.muster.data.internal.histories;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.muster.data.InputException;
import org.muster.data.internal.file.CellText;
import org.muster.data.internal.file.ReadSettings;
import org.muster.data.internal.raw.TableLayout;
import org.muster.data.internal.table.CellLocations;
import org.muster.data.internal.table.DecimalParser;
import org.muster.data.internal.table.PackedInts;
import org.muster.data.internal.table.PagedDoubles;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.TableBuilder;

/** Collects histories with their frequencies and covariates, by the rules that hold in every format. */
final class HistoriesBuilder {
    private static final TableLayout ONLY_COVARIATES = new TableLayout("", List.of(), List.of(), ReadSettings.DEFAULTS);

    private final String source;
    private final HistoryCheck check;
    private final TableBuilder covariates;
    private final DecimalParser frequencyMarks;
    private final PackedInts.Builder codes = new PackedInts.Builder();
    private final PagedDoubles frequencies = new PagedDoubles();

    /**
     * Takes a name for each cell of covariates. Cells whose name is empty are left out. The check must be given every
     * history, even one that no animal has, since damage to it casts doubt on its frequency.
     */
    HistoriesBuilder(String source, HistoryCheck check, List<String> names, DecimalParser.Rule decimals) {
        this.source = source;
        this.check = check;
        covariates = new TableBuilder(source, ONLY_COVARIATES, names, names, decimals);
        frequencyMarks = new DecimalParser(decimals);
        covariates.checkMarksOf("freq", frequencyMarks);
    }

    /** Returns the frequency that a cell spells, or throws. */
    double frequency(int line, CharSequence cell) {
        double frequency = frequencyMarks.read(frequencies.size(), cell);
        if (Double.isNaN(frequency)) {
            String problem = cell.isEmpty() ? "is blank" : CellText.quote(cell.toString()) + " is not a finite number";
            throw CellLocations.fault(
                    source,
                    line,
                    "the frequency " + problem + ". Write how many animals have this history, such as 1 or 0.");
        }
        return frequency;
    }

    /** Adds a row, given a history that has been checked and a frequency that is not zero. */
    void add(int line, CharSequence history, double frequency, IntFunction<CharSequence> cells) {
        if (history.length() > Integer.MAX_VALUE - codes.size()) {
            throw CellLocations.fault(
                    source, line, "the histories exceed 2 billion characters. Merge equal ones, using frequencies.");
        }
        for (int i = 0; i < history.length(); ) {
            int code = Character.codePointAt(history, i);
            codes.add(code);
            i += Character.charCount(code);
        }
        frequencies.add(frequency);
        covariates.add(line, cells);
    }

    /** Returns the rows, with whatever columns and warnings the format adds to their table of covariates. */
    HistoryRows build(UnaryOperator<Table> addColumns, String groupColumn) {
        check.refuseUnequalLengths();
        if (frequencies.size() == 0) {
            throw new InputException(source + " has no animals: it has no histories, or every frequency is 0."
                    + " Check that the data were saved with it.");
        }
        return new HistoryRows(addColumns.apply(covariates.build()), groupColumn, codes.build(), frequencies);
    }
}

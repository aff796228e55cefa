package org.muster.data.internal.table;

import java.util.Arrays;
import org.muster.data.internal.file.CellText;

/** A standard column that has been checked to hold whole numbers. */
public final class WholeNumbers {
    private final CodedCells cells;
    private final int[] values;

    private WholeNumbers(CodedCells cells, int[] values) {
        this.cells = cells;
        this.values = values;
    }

    /** Checks that each cell is missing or a whole number from {@code least} to {@code most}, or throws with advice. */
    public static WholeNumbers of(Table table, String column, int least, int most, String advice) {
        CodedCells cells = table.standard(column);
        int[] values = new int[cells.labels().size()];
        // Codes are in order of first appearance, so the first bad code is the first bad row's.
        for (int code = 0; code < values.length; code++) {
            double number = cells.number(code);
            if (number != Math.rint(number) || number < least || number > most) {
                int row = cells.firstRow(code).orElseThrow();
                boolean isLocal = Double.isNaN(number) && CellText.isLocalNumber(cells.text(row));
                String problem = describe(number, least, most)
                        + (isLocal ? " in plain digits, with no thousands separators" : "");
                throw table.fault(row, column, CellText.quote(cells.text(row)) + " " + problem + ". " + advice);
            }
            values[code] = (int) number;
        }
        return new WholeNumbers(cells, values);
    }

    /** Returns the number in a row that is not missing. */
    public int at(int row) {
        return values[cells.code(row)];
    }

    /** Returns the number in a row, or the given one if it is missing. */
    public int atOrElse(int row, int missing) {
        int code = cells.code(row);
        return code == CodedCells.MISSING ? missing : values[code];
    }

    public int min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    public int max() {
        return Arrays.stream(values).max().orElseThrow();
    }

    private static String describe(double number, int least, int most) {
        if (number < least) {
            return least == 0 ? "is negative" : "is less than " + least;
        }
        return number > most ? "is more than " + most : "is not a whole number";
    }
}

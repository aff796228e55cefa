package org.muster.data.internal.table;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.muster.data.internal.file.Locations;

/**
 * Where in a file each of a table's cells came from.
 *
 * @param lineOffsets each row's line less its index, which seldom changes and so packs to almost nothing
 * @param headings the file's own heading for a row's cell of a column
 */
public record CellLocations(String source, PackedInts lineOffsets, BiFunction<Integer, String, String> headings) {
    int line(int row) {
        return row + lineOffsets.get(row);
    }

    String cell(int row, String column) {
        return Locations.cell(source, line(row), headings.apply(row, column));
    }

    /** Returns how many of the file's cells these ascending rows came from. A wide file's cell may fill several. */
    int countCells(IntStream rows, String column) {
        int count = 0;
        int previous = -1;
        for (var each = rows.iterator(); each.hasNext(); ) {
            int row = each.nextInt();
            if (previous < 0
                    || line(row) != line(previous)
                    || !headings.apply(row, column).equals(headings.apply(previous, column))) {
                count++;
            }
            previous = row;
        }
        return count;
    }

    /** Returns the places of these rows. */
    CellLocations select(int[] rows) {
        var offsets = new PackedInts.Builder();
        for (int row : rows) {
            offsets.add(line(row) - offsets.size());
        }
        return new CellLocations(source, offsets.build(), (row, column) -> headings.apply(rows[row], column));
    }
}

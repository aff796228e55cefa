package org.muster.data.internal.table;

import org.muster.data.internal.file.CellText;

/** Collects a column's cells as codes. */
final class CellCoder {
    private final DecimalParser decimals;
    private final StringDictionary.Coder coder = new StringDictionary.Coder();
    private final PagedDoubles numbers = new PagedDoubles();
    private final PackedInts.Builder codes = new PackedInts.Builder();
    private int numerals;

    CellCoder(DecimalParser decimals) {
        this.decimals = decimals;
    }

    /** Returns how many of the distinct spellings so far are numbers. */
    int numerals() {
        return numerals;
    }

    void add(CharSequence cell) {
        int code = CellText.isMissing(cell) ? CodedCells.MISSING : coder.code(cell);
        if (code == numbers.size()) {
            double number = decimals.read(codes.size(), cell);
            numbers.add(number);
            if (!Double.isNaN(number)) {
                numerals++;
            }
        }
        codes.add(code);
    }

    CodedCells build() {
        return new CodedCells(coder.spellings(), numbers, codes.build());
    }
}

package org.muster.data.internal.table;

/** Keeps none of a covariate's cells. If they are numbers, their decimal marks still bear on the other columns'. */
final class UnusedColumn implements ColumnCollector {
    private final DecimalParser parser;
    private boolean isNumbers = true;

    UnusedColumn(char decimalMark) {
        parser = new DecimalParser(decimalMark);
    }

    @Override
    public void add(CellBlock block, int column, int firstRow) {
        for (int row = 0; row < block.rows() && isNumbers; row++) {
            long cell = block.cell(row, column);
            isNumbers = cell == CellBlock.MISSING || !Double.isNaN(parser.read(firstRow + row, block, cell));
        }
    }

    @Override
    public DecimalParser parser() {
        return parser;
    }

    @Override
    public boolean isNumbers() {
        return isNumbers;
    }
}

package org.muster.data.internal.table;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.muster.data.internal.file.CellText;

/** One column's cells, and what a formula may make of them. */
sealed interface TableColumn {
    /** Returns each row's cell as text that reads back the same, which is empty if the cell is missing. */
    IntFunction<String> texts();

    /** Returns a column that has these rows of this one. */
    TableColumn select(int[] rows);

    /** Returns a column that is spoiled by the cells of these rows, which ascend and are not none. */
    static TableColumn withInvalidCells(
            CellLocations places, String name, Supplier<IntStream> rows, IntFunction<String> texts) {
        int first = rows.get().findFirst().orElseThrow();
        String problem = CellText.describeInvalid(texts.apply(first), places.countCells(rows.get(), name));
        return new Invalid(places.cell(first, name) + ": " + problem, texts);
    }

    /** A column that is all numbers, or is text. */
    record Usable(Variable variable, IntFunction<String> texts) implements TableColumn {
        Usable(Variable.Labels labels) {
            this(labels, row -> labels.isMissing(row) ? "" : labels.labels().get(labels.code(row)));
        }

        @Override
        public TableColumn select(int[] rows) {
            Variable selected = switch (variable) {
                case Variable.Numbers numbers -> (Variable.Numbers) row -> numbers.at(rows[row]);
                case Variable.Labels labels -> new SelectedLabels(labels, rows);
            };
            return new Usable(selected, row -> texts.apply(rows[row]));
        }
    }

    /** A column that would be a mistake as either numbers or labels, and the message for whoever uses it. */
    record Invalid(String message, IntFunction<String> texts) implements TableColumn {
        @Override
        public TableColumn select(int[] rows) {
            return new Invalid(message, row -> texts.apply(rows[row]));
        }
    }

    /** Some rows of a column of labels. */
    final class SelectedLabels implements Variable.Labels {
        private final Variable.Labels all;
        private final int[] rows;

        private SelectedLabels(Variable.Labels all, int[] rows) {
            this.all = all;
            this.rows = rows;
        }

        @Override
        public List<String> labels() {
            return all.labels();
        }

        @Override
        public int code(int row) {
            return all.code(rows[row]);
        }
    }
}

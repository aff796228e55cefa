package org.muster.data.internal;

import static org.muster.data.internal.file.CellText.quote;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.Columns;
import org.muster.data.InputException;

/** The content of some {@link Columns}. */
public record ColumnArrays(String name, List<Array> arrays) implements Columns {
    record Array(String heading, int length, IntFunction<@Nullable Object> cells) {}

    /** Does the work of {@link Columns#named}. */
    public static ColumnArrays empty(String name) {
        return new ColumnArrays(Objects.requireNonNull(name), List.of());
    }

    @Override
    public Columns with(String heading, double[] values) {
        double[] copy = values.clone();
        return with(new Array(heading, copy.length, row -> copy[row]));
    }

    @Override
    public Columns with(String heading, int[] values) {
        int[] copy = values.clone();
        return with(new Array(heading, copy.length, row -> copy[row]));
    }

    @Override
    public Columns with(String heading, @Nullable String[] values) {
        @Nullable String[] copy = values.clone();
        return with(new Array(heading, copy.length, row -> copy[row]));
    }

    private Columns with(Array array) {
        if (array.heading.isBlank()) {
            throw new InputException(name + ": column " + (arrays.size() + 1) + " has no heading. Give it one.");
        }
        Array first = arrays.isEmpty() ? array : arrays.getFirst();
        if (array.length != first.length) {
            throw new InputException(
                    "%s: %s has length %s, but %s has length %s. Give each column a value for each row."
                            .formatted(name, quote(array.heading), array.length, quote(first.heading), first.length));
        }
        return new ColumnArrays(
                name, Stream.concat(arrays.stream(), Stream.of(array)).toList());
    }

    RecordCursor records() {
        return new RecordCursor() {
            private int line;

            @Override
            public String source() {
                return name;
            }

            @Override
            public List<String> headings() {
                return arrays.stream().map(Array::heading).toList();
            }

            @Override
            public boolean advance() {
                return !arrays.isEmpty() && ++line <= arrays.getFirst().length;
            }

            @Override
            public int line() {
                return line;
            }

            @Override
            public @Nullable Object cell(int column) {
                return arrays.get(column).cells.apply(line - 1);
            }
        };
    }
}

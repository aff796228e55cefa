package org.muster.analysis.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.Value;

/** A file's name, and how to write it. */
public record OutputFile(String name, Content content) {
    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;

        /** Returns the same, with any messages in this wording. */
        default Content worded(UnaryOperator<String> wording) {
            return this;
        }
    }

    private record JsonContent(Value value, UnaryOperator<String> wording) implements Content {
        @Override
        public void writeTo(OutputStream out) throws IOException {
            Json.write(value, out, wording);
        }

        @Override
        public Content worded(UnaryOperator<String> other) {
            return new JsonContent(value, other);
        }
    }

    /** A table that is made only when it is needed. */
    record CsvContent(Supplier<OutputTable<?>> table, UnaryOperator<String> wording) implements Content {
        @Override
        public void writeTo(OutputStream out) throws IOException {
            table.get().writeCsv(out, wording);
        }

        @Override
        public Content worded(UnaryOperator<String> other) {
            return new CsvContent(table, other);
        }
    }

    public static OutputFile json(String name, Value value) {
        return new OutputFile(name, new JsonContent(value, UnaryOperator.identity()));
    }

    public static OutputFile csv(String name, OutputTable<?> table) {
        return csv(name, () -> table);
    }

    public static OutputFile csv(String name, Supplier<OutputTable<?>> table) {
        return new OutputFile(name, new CsvContent(table, UnaryOperator.identity()));
    }

    public OutputFile worded(UnaryOperator<String> wording) {
        return new OutputFile(name, content.worded(wording));
    }
}

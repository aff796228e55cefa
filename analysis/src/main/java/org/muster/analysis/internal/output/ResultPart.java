package org.muster.analysis.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.muster.analysis.internal.json.Value;

/**
 * A part of a result, such as its abundances: some text, and tables that go into both its JSON and its files. Each form is
 * made only if it is asked for.
 */
public final class ResultPart implements ResultView {
    private final Supplier<List<String>> text;
    private final Map<String, Supplier<Value>> fields = new LinkedHashMap<>();
    private final List<OutputFile> files = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    public ResultPart(Supplier<List<String>> text) {
        this.text = text;
    }

    /** Adds a table as a file, and under a key as a list of rows. Like the other methods, it returns this part. */
    public ResultPart list(String key, String file, Supplier<OutputTable<?>> table) {
        return field(key, () -> table.get().asList()).file(file, table);
    }

    /** Adds a table as a file, and under a key as an object in which each row's first cell names the rest. */
    public ResultPart keyed(String key, String file, Supplier<OutputTable<?>> table) {
        return field(key, () -> table.get().byFirstColumn()).file(file, table);
    }

    public ResultPart field(String key, Supplier<Value> value) {
        fields.put(key, value);
        return this;
    }

    public ResultPart file(String name, Supplier<OutputTable<?>> table) {
        files.add(OutputFile.csv(name, table));
        return this;
    }

    public ResultPart warn(List<String> more) {
        warnings.addAll(more);
        return this;
    }

    @Override
    public List<String> text() {
        return text.get();
    }

    @Override
    public Value.Fields json() {
        return Value.object(fields, Supplier::get);
    }

    @Override
    public List<OutputFile> files() {
        return files;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}

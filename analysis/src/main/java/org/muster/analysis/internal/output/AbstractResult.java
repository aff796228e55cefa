package org.muster.analysis.internal.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.muster.analysis.Result;
import org.muster.analysis.ResultTable;
import org.muster.analysis.internal.json.Json;

/** The whole result of a task, which a caller gets as a {@link Result} and the command prints as a view. */
public abstract class AbstractResult implements Result, ResultView {

    private final List<Path> inputs;
    private final List<String> warnings = new ArrayList<>();

    /** Takes the files that it is made from, which saving it must never replace. */
    protected AbstractResult(List<Path> inputs) {
        this.inputs = inputs;
    }

    /** Adds warnings, while the result is being made. */
    protected final void warn(List<String> more) {
        warnings.addAll(more);
    }

    @Override
    public final List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public boolean converged() {
        return true;
    }

    @Override
    public List<String> tableNames() {
        return List.copyOf(tables().keySet());
    }

    @Override
    public ResultTable table(String name) {
        Map<String, Supplier<OutputTable<?>>> tables = tables();
        Supplier<OutputTable<?>> table = tables.get(name);
        if (table == null) {
            throw new IllegalArgumentException("there is no table " + name + ", but there are " + tables.keySet());
        }
        return table.get();
    }

    private Map<String, Supplier<OutputTable<?>>> tables() {
        Map<String, Supplier<OutputTable<?>>> tables = new LinkedHashMap<>();
        for (OutputFile file : files()) {
            if (file.content() instanceof OutputFile.CsvContent csv) {
                tables.put(file.name().replaceAll("^posterior-|\\.csv$", ""), csv.table());
            }
        }
        return tables;
    }

    @Override
    public String toJson() {
        return Json.show(json());
    }

    @Override
    public void save(Path out, boolean force) throws IOException {
        write(files(), out, force);
    }

    protected final void write(List<OutputFile> files, Path out, boolean force) throws IOException {
        var folder = new OutputFolder(out, force);
        folder.check(files.stream().map(OutputFile::name).toList(), inputs);
        folder.write(files);
    }

    @Override
    public String toString() {
        List<String> cautions = warnings().stream().map("Warning: "::concat).toList();
        return String.join("\n", ResultView.sections(List.of(text(), cautions)));
    }
}

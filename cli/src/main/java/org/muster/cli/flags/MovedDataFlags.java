package org.muster.cli.flags;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.muster.analysis.internal.input.DataFiles;
import picocli.CommandLine.Option;

/** The flags that say where a saved result's data are, if they are no longer where it read them. */
public final class MovedDataFlags {
    private final Map<String, Path> files = new LinkedHashMap<>();

    @Option(names = "--data", paramLabel = "FILE", description = "Where the fit's data are, if they have moved.")
    void data(Path file) {
        files.put(DataFiles.DATA, file);
    }

    @Option(names = "--fates", paramLabel = "FILE", description = "Where its fates are, if they have moved.")
    void fates(Path file) {
        files.put("fates", file);
    }

    @Option(names = "--occasions", paramLabel = "FILE", description = "Where its occasions are, if they have moved.")
    void occasions(Path file) {
        files.put("occasions", file);
    }

    /** Returns the files by the names of their flags. */
    public Map<String, Path> files() {
        return files;
    }
}

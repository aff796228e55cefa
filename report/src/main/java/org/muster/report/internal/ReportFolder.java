package org.muster.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputFolder;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.data.InputException;
import org.muster.report.internal.page.Figure;
import org.muster.report.internal.page.Page;

/** Where a report goes: the page, and beside it a folder of its figures. */
public record ReportFolder(Path folder, boolean mayReplace) {
    public static final String PAGE = "report.html";
    static final String FIGURES = "report-figures";

    public Path page() {
        return folder.resolve(PAGE);
    }

    public Path figures() {
        return folder.resolve(FIGURES);
    }

    /**
     * Checks, before any work, that a report can be written here.
     *
     * @throws InputException if it cannot, or would replace what it may not
     */
    public void check(List<Path> inputs) {
        new OutputFolder(folder, mayReplace).check(List.of(PAGE), inputs);
        try {
            new OutputFolder(figures(), mayReplace).check(namedAsFigures(), inputs);
        } catch (IOException e) {
            throw new InputException(figures() + " cannot be read (" + IoFailure.reason(e) + ").", e);
        }
    }

    /** The page appears last, so where there is one, its figures are complete. */
    public void write(ReportContents report) throws IOException {
        List<String> stale = new ArrayList<>(mayReplace ? earlierFigures() : List.of());
        List<OutputFile> files = new ArrayList<>();
        for (Figure figure : report.figures()) {
            Files.createDirectories(figures());
            for (OutputFile file : figure.files()) {
                stale.remove(file.name());
                files.add(new OutputFile(FIGURES + "/" + file.name(), file.content()));
            }
        }
        files.add(new OutputFile(PAGE, out -> out.write(report.html().getBytes(UTF_8))));

        new OutputFolder(folder, mayReplace).write(files);
        // They would pass for figures of this report.
        for (String name : stale) {
            Files.deleteIfExists(figures().resolve(name));
        }
    }

    /** Only the earlier page can tell its own figures from a user's edited copies, which are named alike. */
    private List<String> earlierFigures() throws IOException {
        List<String> own = Files.isRegularFile(page()) ? Page.figuresIn(page()) : List.of();
        return namedAsFigures().stream()
                .filter(name -> own.contains(name.substring(0, name.lastIndexOf('.'))))
                .toList();
    }

    private List<String> namedAsFigures() throws IOException {
        if (!Files.isDirectory(figures())) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(figures())) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(Figure.FILE.asMatchPredicate())
                    .sorted()
                    .toList();
        }
    }
}

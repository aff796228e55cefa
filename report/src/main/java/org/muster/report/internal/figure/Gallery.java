package org.muster.report.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.output.OutputFile;

/** A report's figures, numbered in the order that they are added. */
public final class Gallery {
    private final List<Figure> figures = new ArrayList<>();
    private final String stamp;

    /** Takes a warning to print in every figure, or an empty string. */
    public Gallery(String stamp) {
        this.stamp = stamp;
    }

    /** Draws a plot. */
    public Figure add(String title, String caption, Plot plot) {
        var figure = new Figure(figures.size() + 1, title, caption, new Picture(plot, stamp));
        figures.add(figure);
        return figure;
    }

    public int size() {
        return figures.size();
    }

    /** Returns each figure as SVG, as PNG and as its numbers. */
    public List<OutputFile> files() {
        return figures.stream().flatMap(figure -> figure.files().stream()).toList();
    }
}

package org.muster.report.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.report.internal.plot.Plot;

/** A report's figures, numbered in the order that they are added. */
public final class NumberedFigures {
    private final List<Figure> figures = new ArrayList<>();
    private final String warning;

    /** Takes a warning to print in every figure, or an empty string. */
    public NumberedFigures(String stamp) {
        this.warning = stamp;
    }

    /** Draws a plot. */
    public Figure add(String title, String caption, Plot plot) {
        var figure = new Figure(figures.size() + 1, title, caption, new FigureImage(plot, warning));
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

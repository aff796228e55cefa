package org.muster.report.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Gatherers;
import org.muster.analysis.internal.text.Numerals;
import org.muster.report.internal.figure.Figure;
import org.muster.report.internal.figure.NumberedFigures;
import org.muster.report.internal.plot.ForestPlot;
import org.muster.report.internal.plot.Plot;
import org.muster.report.internal.plot.SeriesPlot;

/** A section's figures. It splits a plot that is too crowded to read, and stops before the page grows large. */
public final class SectionFigures {
    private static final int MOST_FIGURES = 30;
    private static final int MOST_PARTS = 6;

    private final NumberedFigures gallery;
    private final List<Figure> figures = new ArrayList<>();
    private int omitted;

    public SectionFigures(NumberedFigures gallery) {
        this.gallery = gallery;
    }

    public void add(String title, String caption, SeriesPlot all) {
        add(
                title,
                caption,
                all.series(),
                SeriesPlot.MOST_SERIES,
                some -> new SeriesPlot(all.xTitle(), all.yTitle(), all.style(), some));
    }

    public void add(String title, String caption, ForestPlot all) {
        add(
                title,
                caption,
                all.levels(),
                ForestPlot.MOST_LEVELS,
                some -> new ForestPlot(all.xTitle(), all.yTitle(), some));
    }

    private <T> void add(String title, String caption, List<T> items, int most, Function<List<T>, Plot> plot) {
        if (items.isEmpty()) {
            return;
        }
        int evenly = Math.ceilDiv(items.size(), Math.ceilDiv(items.size(), most));
        List<List<T>> parts =
                items.stream().gather(Gatherers.windowFixed(evenly)).toList();
        for (int i = 0; i < parts.size(); i++) {
            if (i < MOST_PARTS && figures.size() < MOST_FIGURES) {
                String which = parts.size() == 1 ? "" : ", " + (i + 1) + " of " + parts.size();
                figures.add(gallery.add(title + which, caption, plot.apply(parts.get(i))));
            } else {
                omitted++;
            }
        }
    }

    /** Returns the figures, and a note of any that were left out. */
    public List<Block> blocks() {
        if (figures.isEmpty()) {
            return List.of();
        }
        Block shown = Block.Row.of(figures);
        return omitted == 0
                ? List.of(shown)
                : List.of(
                        shown,
                        new Block.Paragraph("To keep the page small, it leaves out "
                                + Numerals.count(omitted, "more figure") + " of this kind."));
    }
}

package org.muster.report.internal.page;

import static java.lang.Math.ceilDiv;
import static org.muster.analysis.internal.text.Numerals.count;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Gatherers;
import org.muster.report.internal.plot.ForestPlot;
import org.muster.report.internal.plot.Plot;
import org.muster.report.internal.plot.SeriesPlot;

/** A section's figures. It splits a plot that is too crowded to read, and stops before the page grows large. */
public final class SectionFigures implements AutoCloseable {
    private static final int MOST_FIGURES = 30;
    private static final int MOST_PARTS = 6;

    private final Block section;
    private final Block row;
    private int shown;
    private int omitted;

    public SectionFigures(Block section) {
        this.section = section;
        row = section.row();
    }

    public void add(String title, String caption, SeriesPlot all) {
        add(title, caption, all.series(), SeriesPlot.MOST_SERIES, all::withSeries);
    }

    public void add(String title, String caption, ForestPlot all) {
        add(title, caption, all.levels(), ForestPlot.MOST_LEVELS, all::withLevels);
    }

    private <T> void add(String title, String caption, List<T> items, int most, Function<List<T>, Plot> plot) {
        int evenly = items.isEmpty() ? 1 : ceilDiv(items.size(), ceilDiv(items.size(), most));
        List<List<T>> parts =
                items.stream().gather(Gatherers.windowFixed(evenly)).toList();
        int kept = Math.min(parts.size(), Math.min(MOST_PARTS, MOST_FIGURES - shown));
        for (int i = 0; i < kept; i++) {
            String which = parts.size() == 1 ? "" : ", " + (i + 1) + " of " + parts.size();
            row.figure(title + which, caption, plot.apply(parts.get(i)));
        }
        shown += kept;
        omitted += parts.size() - kept;
    }

    /** Adds a note of any figures that were left out. */
    @Override
    public void close() {
        if (shown == 0) {
            row.element().remove();
        } else if (omitted > 0) {
            section.paragraph(
                    "To keep the page small, it leaves out " + count(omitted, "more figure") + " of this kind.");
        }
    }
}

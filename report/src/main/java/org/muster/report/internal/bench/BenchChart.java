package org.muster.report.internal.bench;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.List;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.text.Numerals;
import org.muster.hmm.internal.bench.BenchmarkResults;
import org.muster.hmm.internal.bench.EvaluationKind;
import org.muster.hmm.internal.bench.Measurement;
import org.muster.hmm.internal.bench.TimedBackend;
import org.muster.report.internal.plot.Png;
import org.muster.report.internal.plot.Theme;

/**
 * A benchmark's results as one picture: the machine, a legend, and a plot for each sweep, two to a row.
 *
 * @param hardware the processor
 * @param software the operating system and the JVM
 */
public record BenchChart(BenchmarkResults results, String hardware, String software) {
    /** This keeps it sharp on a dense screen and in print. */
    private static final int PIXELS_PER_POINT = 2;

    private static final int COLUMNS = 2;
    private static final int MARGIN = 16;
    private static final int LINE = 19;
    private static final int LEGEND_ITEM_WIDTH = 176;
    private static final int STROKE_LENGTH = 42;

    public OutputFile.Content png() {
        List<SweepPlot> plots = results.sweeps().stream()
                .flatMap(sweep -> SweepPlot.of(results, sweep))
                .toList();
        int top = MARGIN + LINE * (1 + notes().size() + results.backends().size());
        int height = top + Math.ceilDiv(plots.size(), COLUMNS) * SweepPlot.HEIGHT;
        return new Png(COLUMNS * SweepPlot.WIDTH + MARGIN, height, PIXELS_PER_POINT, graphics -> {
            paintHeading(translated(graphics, MARGIN, MARGIN + LINE / 2));
            for (int i = 0; i < plots.size(); i++) {
                int x = i % COLUMNS * SweepPlot.WIDTH;
                plots.get(i).paint(translated(graphics, x, top + i / COLUMNS * SweepPlot.HEIGHT));
            }
        });
    }

    private static Graphics2D translated(Graphics2D graphics, int x, int y) {
        var copy = (Graphics2D) graphics.create();
        copy.translate(x, y);
        return copy;
    }

    private List<String> notes() {
        return results.measurements().stream().anyMatch(Measurement::isOfSample)
                ? List.of(software, "An open point was timed on a sample of the batch, and scaled.")
                : List.of(software);
    }

    private void paintHeading(Graphics2D graphics) {
        graphics.setColor(Theme.TEXT_COLOUR);
        graphics.setFont(Theme.font(Font.BOLD, 15));
        graphics.drawString("Muster on " + hardware + ", " + Numerals.count(results.threads(), "thread"), 0, 0);
        graphics.setFont(Theme.font(Font.PLAIN, Theme.TEXT_SIZE));
        for (String note : notes()) {
            graphics.translate(0, LINE);
            graphics.drawString(note, 0, 0);
        }
        for (int i = 0; i < results.backends().size(); i++) {
            paintLegend(translated(graphics, 0, LINE * (i + 1)), i);
        }
    }

    private void paintLegend(Graphics2D graphics, int index) {
        TimedBackend backend = results.backends().get(index);
        for (EvaluationKind work : EvaluationKind.values()) {
            graphics.setColor(Theme.colour(index));
            graphics.setStroke(SweepPlot.stroke(work));
            graphics.drawLine(0, -LINE / 4, STROKE_LENGTH, -LINE / 4);
            translated(graphics, STROKE_LENGTH / 2, -LINE / 4).fill(Theme.marker(index));
            graphics.setColor(Theme.TEXT_COLOUR);
            String label = backend.name() + (work == EvaluationKind.VALUE ? ", value" : ", with gradient");
            graphics.drawString(label, STROKE_LENGTH + MARGIN / 2, 0);
            graphics.translate(LEGEND_ITEM_WIDTH, 0);
        }
        String peak = BenchNumerals.rounded(backend.peak() / 1e9);
        String device = backend.device() + "; peak " + peak + " G multiply-adds a second";
        // A driver's name for its device can be long.
        double room = COLUMNS * SweepPlot.WIDTH - MARGIN - EvaluationKind.values().length * LEGEND_ITEM_WIDTH;
        double shrink = Math.min(1, room / Theme.width(device));
        graphics.scale(shrink, shrink);
        graphics.drawString(device, 0, 0);
    }
}

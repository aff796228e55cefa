package org.muster.cli.bench;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import org.muster.analysis.internal.text.Numerals;
import org.muster.hmm.internal.bench.BenchmarkResults;
import org.muster.hmm.internal.bench.EvaluationKind;
import org.muster.hmm.internal.bench.Measurement;
import org.muster.hmm.internal.bench.TimedBackend;
import org.muster.report.internal.drawing.Png;
import org.muster.report.internal.drawing.Theme;

/** A run's results as one picture: the machine, a key, and the sweeps' panels, two to a row. */
final class Chart {
    /** Pixels to a point, which keeps it sharp on a dense screen and in print. */
    private static final int SCALE = 2;

    private static final int COLUMNS = 2;
    private static final int MARGIN = 16;
    private static final int TEXT_SIZE = 12;
    private static final int LINE = 19;
    private static final int KEY_WIDTH = 176;
    private static final int STROKE_LENGTH = 42;

    private final BenchmarkResults results;
    private final Machine machine;
    private final List<Pen> pens;
    private final List<Panel> panels;

    Chart(BenchmarkResults results, Machine machine) {
        this.machine = machine;
        this.results = results;
        this.pens = Pen.of(results.backends());
        this.panels = results.sweeps().stream().flatMap(Panel::of).toList();
    }

    Png png() {
        int top = MARGIN + LINE * (1 + notes().size() + results.backends().size());
        int height = top + Math.ceilDiv(panels.size(), COLUMNS) * Panel.HEIGHT;
        return new Png(COLUMNS * Panel.WIDTH + MARGIN, height, SCALE, graphics -> {
            paintHeading(part(graphics, MARGIN, MARGIN + LINE / 2));
            for (int i = 0; i < panels.size(); i++) {
                Graphics2D cell = part(graphics, i % COLUMNS * Panel.WIDTH, top + i / COLUMNS * Panel.HEIGHT);
                panels.get(i).paint(cell, results, pens);
            }
        });
    }

    private static Graphics2D part(Graphics2D whole, int x, int y) {
        var part = (Graphics2D) whole.create();
        part.translate(x, y);
        return part;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(List.of(machine.os() + "; " + machine.jvm()));
        if (results.measurements().stream().anyMatch(Measurement::isOfSample)) {
            notes.add("An open point was timed on a sample of the batch, and scaled.");
        }
        return notes;
    }

    private void paintHeading(Graphics2D graphics) {
        graphics.setColor(Theme.TEXT_COLOUR);
        graphics.setFont(Theme.font(Font.BOLD, 15));
        graphics.drawString(
                "Muster on " + machine.hardware() + ", " + Numerals.count(results.threads(), "thread"), 0, 0);
        graphics.setFont(Theme.font(Font.PLAIN, TEXT_SIZE));
        for (String note : notes()) {
            graphics.translate(0, LINE);
            graphics.drawString(note, 0, 0);
        }
        for (TimedBackend timed : results.backends()) {
            graphics.translate(0, LINE);
            paintKey(part(graphics, 0, 0), timed);
        }
    }

    private void paintKey(Graphics2D graphics, TimedBackend timed) {
        for (Pen pen : pens) {
            if (pen.timed().equals(timed)) {
                graphics.setColor(pen.colour());
                graphics.setStroke(pen.stroke());
                graphics.drawLine(0, -LINE / 4, STROKE_LENGTH, -LINE / 4);
                part(graphics, STROKE_LENGTH / 2, -LINE / 4).fill(pen.marker());
                graphics.setColor(Theme.TEXT_COLOUR);
                graphics.drawString(pen.label(), STROKE_LENGTH + MARGIN / 2, 0);
                graphics.translate(KEY_WIDTH, 0);
            }
        }
        String device =
                timed.device() + "; peak " + BenchNumerals.rounded(timed.peak() / 1e9) + " G multiply-adds a second";
        // A driver's name for its device can be long.
        double room = COLUMNS * Panel.WIDTH - MARGIN - EvaluationKind.values().length * KEY_WIDTH;
        double shrink = Math.min(1, room / Theme.width(device, TEXT_SIZE));
        graphics.scale(shrink, shrink);
        graphics.drawString(device, 0, 0);
    }
}

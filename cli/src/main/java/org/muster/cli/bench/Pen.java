package org.muster.cli.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.hmm.internal.bench.EvaluationKind;
import org.muster.hmm.internal.bench.TimedBackend;
import org.muster.report.internal.drawing.Theme;

/** How the chart draws one kind of work on one back end. */
record Pen(TimedBackend timed, EvaluationKind work, Color colour, Shape marker) {
    static List<Pen> of(List<TimedBackend> timedBackends) {
        return IntStream.range(0, timedBackends.size())
                .boxed()
                .flatMap(i -> Stream.of(EvaluationKind.values())
                        .map(work -> new Pen(timedBackends.get(i), work, Theme.colour(i), Theme.marker(i))))
                .toList();
    }

    String label() {
        return timed.name() + (work == EvaluationKind.VALUE ? ", value" : ", with gradient");
    }

    BasicStroke stroke() {
        return Theme.line(work == EvaluationKind.VALUE ? 0 : 1);
    }
}

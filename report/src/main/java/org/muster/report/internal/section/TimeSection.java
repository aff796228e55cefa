package org.muster.report.internal.section;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.report.internal.figure.NumberedFigures;
import org.muster.report.internal.page.Section;
import org.muster.report.internal.page.SectionFigures;
import org.muster.report.internal.plot.ForestPlot;
import org.muster.report.internal.plot.Point;
import org.muster.report.internal.plot.Series;
import org.muster.report.internal.plot.SeriesPlot;
import org.muster.report.internal.result.Captions;
import org.muster.report.internal.result.NaturalValues;
import org.muster.report.internal.result.ReportedResult;
import org.muster.report.internal.result.TimeEffects;

/** Each parameter that has a value for each time, against time. */
public record TimeSection(ReportedResult subject, NumberedFigures gallery) {
    /** Where the model has no abundance, the parameters that have one value for all times are drawn too. */
    public Section section(boolean hasAbundance) {
        var figures = new SectionFigures(gallery);
        List<NaturalValues> constant = new ArrayList<>();
        for (NaturalValues saved : NaturalValues.of(subject)) {
            Optional<TimeEffects> effects = TimeEffects.of(subject, saved);
            if (effects.isPresent()) {
                add(figures, effects.get().values(), effects.get().caption());
            } else if (saved.timeFactor().isPresent()) {
                add(figures, saved, subject.heldFixedCaption(List.of(saved.parameter())));
            } else if (saved.rows().size() == 1) {
                constant.add(saved);
            }
        }
        String heading = figures.blocks().isEmpty() ? "Constant parameters" : "Parameters by time";
        if (!hasAbundance) {
            figures.add(
                    "Parameters with one value for all times",
                    subject.intervalCaption()
                            + subject.heldFixedCaption(constant.stream()
                                    .map(NaturalValues::parameter)
                                    .toList()),
                    new ForestPlot(
                            "Probability",
                            "",
                            constant.stream()
                                    .map(values -> new ForestPlot.Level(
                                            values.name(),
                                            values.rows().getFirst().estimate()))
                                    .toList()));
        }
        return new Section("time", heading, figures.blocks());
    }

    private void add(SectionFigures figures, NaturalValues values, String holding) {
        String clock = values.timeFactor().orElseThrow();
        figures.add(
                values.name() + " by " + clock,
                subject.intervalCaption() + holding,
                new SeriesPlot(
                        Captions.capitalised(clock), values.name(), SeriesPlot.Style.SEPARATE, series(values, clock)));
    }

    private static List<Series> series(NaturalValues values, String clock) {
        Map<String, List<Point>> groups = values.rows().stream()
                .collect(groupingBy(
                        row -> values.factors().stream()
                                .filter(factor -> !factor.equals(clock))
                                .map(factor -> factor + " = " + values.label(row, factor))
                                .collect(joining(", ")),
                        LinkedHashMap::new,
                        mapping(
                                row -> new Point(Double.parseDouble(values.label(row, clock)), row.estimate()),
                                toList())));
        return groups.entrySet().stream()
                .map(group -> new Series(
                        group.getKey(),
                        group.getValue().stream()
                                .sorted(Comparator.comparingDouble(Point::x))
                                .toList()))
                .toList();
    }
}

package org.muster.report.internal.section;

import static java.util.stream.Collectors.joining;
import static org.muster.report.internal.plot.LabelText.capitalised;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.muster.report.internal.page.Page;
import org.muster.report.internal.page.SectionFigures;
import org.muster.report.internal.plot.ForestPlot;
import org.muster.report.internal.plot.Series;
import org.muster.report.internal.plot.SeriesPlot;
import org.muster.report.internal.result.NaturalValues;
import org.muster.report.internal.result.ReportedResult;
import org.muster.report.internal.result.TimeCourse;

/** Each parameter that has a value for each time, against time. */
public record TimeSection(ReportedResult result) {
    /** Where the model has no abundance, the parameters that have one value for all times are drawn too. */
    public void addTo(Page page, boolean hasAbundance) {
        List<TimeCourse> varying = new ArrayList<>();
        List<NaturalValues> constant = new ArrayList<>();
        for (NaturalValues saved : NaturalValues.of(result)) {
            Optional<TimeCourse> course = TimeCourse.of(result, saved);
            course.ifPresent(varying::add);
            if (course.isEmpty() && saved.rows().size() == 1) {
                constant.add(saved);
            }
        }
        String heading = varying.isEmpty() ? "Constant parameters" : "Parameters by time";
        try (var figures = new SectionFigures(page.section("time", heading))) {
            varying.forEach(course -> addVarying(figures, course.values(), course.caption()));
            if (!hasAbundance) {
                addConstant(figures, constant);
            }
        }
    }

    private void addVarying(SectionFigures figures, NaturalValues values, String caption) {
        String time = values.timeFactor().orElseThrow();
        List<Series> series = Series.group(
                values.rows(),
                row -> values.factors().stream()
                        .filter(factor -> !factor.equals(time))
                        .map(factor -> factor + " = " + values.label(row, factor))
                        .collect(joining(", ")),
                row -> Double.parseDouble(values.label(row, time)),
                NaturalValues.Row::estimate);
        var plot = new SeriesPlot(capitalised(time), values.name(), SeriesPlot.Style.SEPARATE, series);
        figures.add(values.name() + " by " + time, result.intervalCaption() + caption, plot);
    }

    private void addConstant(SectionFigures figures, List<NaturalValues> constant) {
        var parameters = constant.stream().map(NaturalValues::parameter).toList();
        List<ForestPlot.Level> levels = constant.stream()
                .map(each ->
                        new ForestPlot.Level(each.name(), each.rows().getFirst().estimate()))
                .toList();
        String caption = result.intervalCaption() + result.heldFixedCaption(parameters);
        figures.add("Parameters with one value for all times", caption, new ForestPlot("Probability", "", levels));
    }
}

package org.muster.report.internal.section;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import org.muster.models.Curve;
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

/** What the covariates do: a curve for each number, and a point for each level of the factors. */
public record EffectsSection(ReportedResult subject, NumberedFigures gallery) {
    public Section section() {
        var figures = new SectionFigures(gallery);
        List<Curve> curves = subject.predictions().curves();
        curves.stream()
                .filter(curve -> !curve.points().isEmpty())
                .collect(groupingBy(
                        curve -> List.of(curve.parameter(), curve.covariate()), LinkedHashMap::new, toList()))
                .values()
                .forEach(panel -> addCurves(figures, panel, curves));
        for (NaturalValues values : NaturalValues.of(subject)) {
            // A number that changes with the occasion, such as effort, has a saved value for each, and also a curve.
            boolean isCurve = curves.stream()
                    .anyMatch(curve -> curve.parameter().equals(values.parameter())
                            && values.factors().contains(curve.covariate()));
            if (values.rows().size() > 1 && values.timeFactor().isEmpty() && !isCurve) {
                addLevels(figures, values);
            }
        }
        return new Section("effects", "Covariate effects", figures.blocks());
    }

    private void addCurves(SectionFigures figures, List<Curve> panel, List<Curve> all) {
        Curve first = panel.getFirst();
        String name = Captions.naming(first.parameter(), first.meaning());
        boolean hasOthers = all.stream()
                .anyMatch(curve -> curve.parameter().equals(first.parameter())
                        && !curve.covariate().equals(first.covariate()));
        figures.add(
                name + " against " + first.covariate(),
                subject.intervalCaption() + " The curve covers the range in the data."
                        + (hasOthers ? " Other numeric covariates are at their means." : "")
                        + subject.randomEffectsCaption(List.of(first.parameter())),
                new SeriesPlot(
                        first.covariate(),
                        name,
                        SeriesPlot.Style.SMOOTH,
                        panel.stream().map(this::series).toList()));
    }

    private Series series(Curve curve) {
        return new Series(
                curve.levels(),
                curve.points().stream()
                        .map(point -> new Point(point.x(), subject.estimates().of(point.value())))
                        .toList());
    }

    private void addLevels(SectionFigures figures, NaturalValues values) {
        List<String> factors = values.factors();
        boolean isMove = factors.equals(List.of("stratum", "tostratum"));
        figures.add(
                values.name()
                        + (isMove
                                ? " between strata"
                                : " by " + (factors.isEmpty() ? "level" : String.join(" and ", factors))),
                subject.intervalCaption() + subject.heldFixedCaption(List.of(values.parameter())),
                new ForestPlot(
                        values.name(),
                        isMove ? "From → to" : String.join(", ", factors),
                        values.rows().stream()
                                .map(row -> new ForestPlot.Level(
                                        factors.isEmpty()
                                                ? row.levels()
                                                : String.join(isMove ? " → " : ", ", row.labels()),
                                        row.estimate()))
                                .toList()));
    }
}

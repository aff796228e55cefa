package org.muster.report.internal.section;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.saved.SavedFit;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.report.internal.page.Block;
import org.muster.report.internal.page.PageTable;
import org.muster.report.internal.page.Section;
import org.muster.report.internal.result.ReportedResult;
import org.muster.report.internal.table.EstimateColumns;

/** The parameters on their natural scales, and the coefficients on those of their links. */
public record EstimatesSection(ReportedResult subject) {
    public Section section() {
        EstimateColumns columns = subject.columns();
        List<Block> tables = List.<PageTable<?>>of(natural(columns), coefficients(columns)).stream()
                .filter(grid -> grid.size() > 0)
                .<Block>map(grid -> grid)
                .toList();
        return new Section("estimates", "Estimates", tables);
    }

    private PageTable<StoredValue> natural(EstimateColumns columns) {
        Excerpt<StoredValue> excerpt = Excerpt.ofEach(
                subject.get("natural").items(), row -> row.get("parameter").text());
        Set<String> atMeans = subject.atMeans();
        PageTable<StoredValue> grid = new PageTable<>("Parameters on their natural scales", excerpt.rows())
                .words("Parameter", row -> row.get("parameter").text())
                .words(
                        "Meaning",
                        row -> row.get("meaning").text()
                                + (atMeans.contains(row.get("parameter").text()) ? " *" : ""))
                .words("Where", row -> row.get("levels").text())
                .notes(atMeans.isEmpty() ? List.of() : List.of("* With numeric covariates at their means."))
                .notes(subject.randomEffects().isEmpty() ? List.of() : List.of("Random effects are at 0."))
                .notes(List.of(
                        subject.isPosterior()
                                ? "Intervals hold the central 95% of the draws."
                                : "The 95% interval is Wald's, carried through the link."))
                .notes(columns.omitted(excerpt));
        return columns.saved(grid, row -> row);
    }

    private PageTable<Map.Entry<String, StoredValue>> coefficients(EstimateColumns columns) {
        Excerpt<Map.Entry<String, StoredValue>> excerpt = Excerpt.ofEach(
                List.copyOf(subject.get(SavedFit.COEFFICIENTS).fields().entrySet()), row -> kind(row.getKey()));
        PageTable<Map.Entry<String, StoredValue>> grid = new PageTable<>(
                        "Coefficients on the scales of their links", excerpt.rows())
                .words("Coefficient", Map.Entry::getKey)
                .notes(columns.omitted(excerpt));
        return columns.saved(grid, Map.Entry::getValue);
    }

    /** Random effects are one kind, so that thousands of them hide no parameter's own coefficients. */
    private String kind(String coefficient) {
        return subject.randomEffects().contains(coefficient) ? "" : ReportedResult.parameterOf(coefficient);
    }
}

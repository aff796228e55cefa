package org.muster.report.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.PosteriorEstimates;
import org.muster.analysis.internal.input.DataFiles;
import org.muster.analysis.internal.output.Version;
import org.muster.report.internal.page.Figure;
import org.muster.report.internal.page.Page;
import org.muster.report.internal.result.CheckOutcome;
import org.muster.report.internal.result.ReportedResult;
import org.muster.report.internal.section.AbundanceSection;
import org.muster.report.internal.section.ChecksSection;
import org.muster.report.internal.section.EffectsSection;
import org.muster.report.internal.section.EstimatesSection;
import org.muster.report.internal.section.ModelSection;
import org.muster.report.internal.section.SamplerSection;
import org.muster.report.internal.section.TimeSection;

/** A whole report. Nothing in it depends on the clock or the threads. */
public record ReportContents(String html, List<String> warnings, List<Figure> figures) {
    public static ReportContents of(ReportedResult result, CheckOutcome check) {
        String kind = result.isPosterior() ? "Posterior for " : "Maximum-likelihood fit to ";
        List<String> warnings = Stream.concat(result.warnings().stream(), check.warnings(result.saved()).stream())
                .map(result.wording())
                .distinct()
                .toList();
        var page = new Page(result.family().title(), kind + result.fileName(DataFiles.DATA), alarm(result), warnings);
        new ModelSection(result).addTo(page);
        boolean hasAbundance =
                new AbundanceSection(result).addTo(page) || result.described().isEmpty();
        new TimeSection(result).addTo(page, hasAbundance);
        new EffectsSection(result).addTo(page);
        new EstimatesSection(result).addTo(page);
        new ChecksSection(result, check).addTo(page);
        if (result.estimates() instanceof PosteriorEstimates posterior) {
            new SamplerSection(result, posterior.chains()).addTo(page);
        }
        String files = " It also wrote each figure to the folder " + ReportFolder.FIGURES
                + ", as SVG, as PNG, and as its numbers in CSV.";
        String footer =
                "Made by Muster " + Version.current() + "." + (page.figures().isEmpty() ? "" : files);
        return new ReportContents(page.finish(footer), warnings, page.figures());
    }

    private static Optional<Page.Alarm> alarm(ReportedResult result) {
        if (result.saved().isInfinite()) {
            return Optional.of(new Page.Alarm(
                    "Infinite abundance",
                    "The likelihood is highest at infinite abundance, with detection near 0. Rely only on the numbers that have an interval, such as effects and relative change. The others show where the search stopped.",
                    "Infinite abundance: rely only on intervals"));
        }
        String failure = result.isPosterior()
                ? "The chains have not been shown to cover the posterior."
                : "The search did not reach a maximum of the likelihood.";
        return result.saved().converged()
                ? Optional.empty()
                : Optional.of(new Page.Alarm(
                        "Did not converge",
                        failure + " Do not rely on any number or figure on this page.",
                        "Did not converge: do not rely on this"));
    }
}

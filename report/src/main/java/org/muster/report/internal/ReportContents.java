package org.muster.report.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.Version;
import org.muster.report.internal.figure.NumberedFigures;
import org.muster.report.internal.page.Page;
import org.muster.report.internal.page.Section;
import org.muster.report.internal.result.CheckOutcome;
import org.muster.report.internal.result.ReportedResult;
import org.muster.report.internal.section.AbundanceSection;
import org.muster.report.internal.section.ChecksSection;
import org.muster.report.internal.section.EffectsSection;
import org.muster.report.internal.section.EstimatesSection;
import org.muster.report.internal.section.ModelSection;
import org.muster.report.internal.section.SamplerSection;
import org.muster.report.internal.section.TimeSection;

/** A whole report: its page, and its figures. */
public final class ReportContents {
    private static final Page.Alarm NO_MAXIMUM = new Page.Alarm(
            "Did not converge",
            "The search did not reach a maximum of the likelihood. Do not rely on any number or figure on this page.");
    private static final Page.Alarm NO_AGREEMENT = new Page.Alarm(
            "Did not converge",
            "The chains have not been shown to cover the posterior. Do not rely on any number or figure on this page.");

    private final NumberedFigures gallery;
    private final Page page;

    /** Nothing in a report depends on the clock or the threads. */
    public ReportContents(ReportedResult subject, CheckOutcome checks) {
        boolean converged = subject.saved().converged();
        gallery = new NumberedFigures(converged ? "" : "Did not converge: do not rely on this");
        var model = new ModelSection(subject);
        Section abundance = new AbundanceSection(subject, gallery).section();
        boolean hasAbundance =
                !abundance.blocks().isEmpty() || subject.described().isEmpty();
        List<Section> sections = List.of(
                model.section(),
                abundance,
                new TimeSection(subject, gallery).section(hasAbundance),
                new EffectsSection(subject, gallery).section(),
                new EstimatesSection(subject).section(),
                new ChecksSection(checks, gallery, subject.wording()).section(),
                new SamplerSection(subject, gallery).section());
        page = new Page(
                model.title(),
                model.subtitle(),
                converged ? Optional.empty() : Optional.of(subject.isPosterior() ? NO_AGREEMENT : NO_MAXIMUM),
                Stream.concat(subject.warnings(), checks.warnings(subject.saved()).stream())
                        .map(subject.wording())
                        .distinct()
                        .toList(),
                sections,
                "Made by Muster " + Version.current() + "."
                        + (gallery.size() == 0
                                ? ""
                                : " It also wrote each figure to the folder " + ReportFolder.FIGURES
                                        + ", as SVG, as PNG, and as its numbers in CSV."));
    }

    public String html() {
        return page.html();
    }

    public List<String> warnings() {
        return page.warnings();
    }

    public int figures() {
        return gallery.size();
    }

    public List<OutputFile> figureFiles() {
        return gallery.files();
    }
}

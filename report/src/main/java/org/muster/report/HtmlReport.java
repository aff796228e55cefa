package org.muster.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.muster.analysis.Estimation;
import org.muster.analysis.FitCheck;
import org.muster.analysis.internal.EstimationResult;
import org.muster.analysis.internal.gof.GofView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.data.InputException;
import org.muster.report.internal.ReportContents;
import org.muster.report.internal.ReportFolder;
import org.muster.report.internal.plot.DrawingSupport;
import org.muster.report.internal.result.CheckOutcome;
import org.muster.report.internal.result.ReportedResult;

/**
 * One page on a fit or a posterior, which needs no other file, with each of its figures as SVG, PNG and CSV. Nothing
 * in it depends on the clock. Drawing needs a font.
 *
 * {@snippet :
 * HtmlReport.of(fit, fit.check(200, 1)).save(Path.of("results"));
 * }
 */
public final class HtmlReport {
    private final ReportContents contents;
    private final List<Path> inputs;

    private HtmlReport(EstimationResult result, CheckOutcome check) {
        // Messages mark the name of an option as ‹name›, which a reader would take for a fault of the page.
        UnaryOperator<String> quoted = message -> message.replace('‹', '“').replace('›', '”');
        var reported = ReportedResult.of(result.saved(), result::model, result.engine(), quoted);
        DrawingSupport.obstacle().ifPresent(obstacle -> {
            throw new IllegalStateException(obstacle);
        });
        contents = ReportContents.of(reported, check);
        inputs = reported.inputs();
    }

    /**
     * Makes a report, which says that the fit was not checked.
     *
     * @throws InputException if the result's data cannot be found, unless it is from Spark: its report then
     *     lacks the parts that need them
     * @throws IllegalStateException if Java cannot draw on this machine
     */
    public static HtmlReport of(Estimation result) {
        return new HtmlReport(
                (EstimationResult) result, new CheckOutcome.Skipped("No check was given for this report."));
    }

    /**
     * Makes a report as {@link #of(Estimation)} does, with a check of fit.
     *
     * @throws IllegalArgumentException if the check is of another result
     */
    public static HtmlReport of(Estimation result, FitCheck check) {
        var checked = (EstimationResult) result;
        var view = (GofView) check;
        if (!view.isOf(checked.saved())) {
            throw new IllegalArgumentException("the check is of another fit or posterior");
        }
        return new HtmlReport(checked, new CheckOutcome.Done(view.check()));
    }

    /** Returns the page. */
    public String html() {
        return contents.html();
    }

    /** Saves it as {@link #save(Path, boolean)} does, but replaces nothing. */
    public void save(Path out) throws IOException {
        save(out, false);
    }

    /**
     * Writes {@code report.html} into a folder, and the figures into {@code report-figures} beside it.
     *
     * @param force whether an earlier report may be replaced
     * @throws InputException if the folder cannot be written to, or a file may not be replaced
     */
    public void save(Path out, boolean force) throws IOException {
        var folder = new ReportFolder(out, force);
        folder.check(inputs);
        folder.write(contents);
    }

    @Override
    public String toString() {
        return "A report with " + Numerals.count(contents.figures().size(), "figure");
    }
}

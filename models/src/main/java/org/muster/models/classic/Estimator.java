package org.muster.models.classic;

import java.util.List;
import java.util.Map;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.data.Sheet;
import org.muster.models.capture.Family;
import org.muster.models.internal.classic.estimators.BarkerEstimators;
import org.muster.models.internal.classic.estimators.CatchTableReader;
import org.muster.models.internal.classic.estimators.CatchTotals;
import org.muster.models.internal.classic.estimators.ClassicResultBuilder;
import org.muster.models.internal.classic.estimators.CompleteHistories;
import org.muster.models.internal.classic.estimators.Jackknife;
import org.muster.models.internal.classic.estimators.JollySeberEstimators;
import org.muster.models.internal.classic.estimators.Petersen;
import org.muster.models.internal.classic.estimators.Schnabel;
import org.muster.models.internal.classic.estimators.SummarySheet;

/**
 * The classic estimators. Those of a closed population give {@code N}, its size at the first occasion.
 *
 * {@snippet :
 * ClassicResult result = Estimator.SCHNABEL.estimate(Sheet.read(Path.of("catches.csv")));
 * }
 */
public enum Estimator {
    /** Petersen's ratio, for two occasions. */
    PETERSEN,
    /** Chapman's nearly unbiased form of that ratio. */
    CHAPMAN,
    /** The mean of Chapman's estimates from each occasion after the first. */
    MEAN_PETERSEN,
    /** Schnabel's ratio of sums over the occasions. */
    SCHNABEL,
    /** Schumacher and Eschmeyer's regression of the marked share of each catch on the marks at large. */
    SCHUMACHER_ESCHMEYER,
    /** Burnham and Overton's jackknife, for animals that differ in their chance of capture. */
    JACKKNIFE,
    /** Jolly and Seber's {@code M}, {@code N}, {@code Phi}, {@code p} and {@code B}, for an open population. */
    JOLLY_SEBER,
    /** The same, corrected for the bias of small samples. */
    CORRECTED_JOLLY_SEBER,
    /**
     * Barker's, from histories that also hold resightings and dead recoveries: survival {@code S}, the chance {@code p}
     * to be at risk and caught, the chance {@code f} to be resighted or found dead and, if there are resightings, the
     * chance {@code theta} that a survivor was not resighted.
     */
    BARKER,
    /** The same for tag returns alone, which is Model 1 of Brownie and others: {@code S} and {@code f}. */
    BROWNIE;

    /** Returns the standard columns of summary tables, but for Jolly and Seber's {@code m2}, {@code m3} and so on. */
    public static List<String> summaryColumns() {
        return SummarySheet.STANDARD;
    }

    /**
     * Estimates from histories, with all their groups pooled.
     *
     * @throws InputException if the histories do not suit this estimator
     */
    public ClassicResult estimate(Histories histories) {
        var result = new ClassicResultBuilder();
        switch (this) {
            case JACKKNIFE -> {
                var complete = new CompleteHistories(histories, result);
                new Jackknife(complete.source(), complete.byTimesCaught()).estimate(result);
            }
            case BARKER -> new BarkerEstimators(Family.BARKER, histories, result).estimate();
            case BROWNIE -> new BarkerEstimators(Family.BROWNIE, histories, result).estimateFromTagReturns();
            default -> estimate(new CompleteHistories(histories, result).catches(), result);
        }
        return result.build();
    }

    /**
     * Estimates from a summary table. That of the jackknife has the columns {@code times} and {@code animals}. The
     * others have a row for each occasion, with {@code captures}, {@code recaptures} and, if any animal was lost on
     * capture, {@code releases} or {@code losses}. Jolly and Seber's also need {@code r}, the releases that were caught
     * again, or columns {@code m2}, {@code m3} and so on, those next caught at each occasion.
     *
     * @throws InputException if the table lacks a column, or no study could have given it
     */
    public ClassicResult estimate(Sheet summary) {
        return estimate(summary, Map.of());
    }

    /** Does as {@link #estimate(Sheet)}, given the table's headings for some {@linkplain #summaryColumns columns}. */
    public ClassicResult estimate(Sheet summary, Map<String, String> headings) {
        var result = new ClassicResultBuilder();
        var table = new SummarySheet(summary, headings);
        switch (this) {
            case JACKKNIFE ->
                new Jackknife(table.source(), CatchTableReader.byTimesCaught(table, result)).estimate(result);
            case JOLLY_SEBER, CORRECTED_JOLLY_SEBER -> estimate(new CatchTableReader(table, true).catches(), result);
            case BARKER ->
                throw new InputException(table.source() + " is a summary table, but Barker's estimators need histories"
                        + " with resightings and recoveries. For live captures alone, use jolly-seber.");
            case BROWNIE ->
                throw new InputException(table.source() + " is a summary of live captures, but Brownie's estimators"
                        + " need a recovery matrix, or histories with recoveries.");
            default -> estimate(new CatchTableReader(table, false).catches(), result);
        }
        table.addWarnings(result);
        return result.build();
    }

    private void estimate(CatchTotals catches, ClassicResultBuilder result) {
        result.note(catches.description());
        switch (this) {
            case PETERSEN -> Petersen.plain(catches, result);
            case CHAPMAN -> Petersen.chapman(catches, result);
            case MEAN_PETERSEN -> Petersen.mean(catches, result);
            case SCHNABEL -> Schnabel.plain(catches, result);
            case SCHUMACHER_ESCHMEYER -> Schnabel.regression(catches, result);
            case JOLLY_SEBER, CORRECTED_JOLLY_SEBER ->
                new JollySeberEstimators(catches, this == CORRECTED_JOLLY_SEBER, result).estimate();
            case JACKKNIFE, BARKER, BROWNIE -> throw new IllegalStateException(this + " needs more than the catches");
        }
    }
}

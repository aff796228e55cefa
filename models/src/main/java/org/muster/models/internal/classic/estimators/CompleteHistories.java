package org.muster.models.internal.classic.estimators;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.models.capture.Family;
import org.muster.models.classic.HistorySummary;
import org.muster.models.classic.OccasionCounts;
import org.muster.models.internal.capture.histories.Alphabet;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.classic.estimators.CatchTotals.Sample;

/** Histories as the classic formulas need them: of whole animals, each looked for at every occasion. */
public final class CompleteHistories {
    private final HistoryRows rows;
    private final Alphabet alphabet;

    public CompleteHistories(Histories histories, ClassicResultBuilder result) {
        rows = HistoryRows.of(histories);
        alphabet = new Alphabet(rows, Protocol.CAPTURES);
        IntStream.range(0, rows.rows()).forEach(this::check);
        alphabet.warning().ifPresent(result::warn);
        if (!rows.group(0).isEmpty()) {
            result.note("The groups are pooled.");
        }
    }

    public String source() {
        return rows.table().source();
    }

    public CatchTotals catches() {
        List<Sample> samples = new ArrayList<>();
        Sample sample = Sample.NONE;
        for (OccasionCounts at : HistorySummary.of(Family.CJS, rows).byOccasion()) {
            sample = sample.next(at.caught(), at.marked(), at.released(), at.metAgain());
            samples.add(sample);
        }
        return new CatchTotals(source(), samples);
    }

    /** Returns how many animals were caught once, twice, and so on. */
    public double[] byTimesCaught() {
        double[] animals = new double[alphabet.occasions()];
        for (int row = 0; row < rows.rows(); row++) {
            History history = alphabet.history(row);
            if (history.end() < animals.length - 1) {
                throw new InputException(named(row) + " was lost on capture before the last occasion, which the"
                        + " jackknife cannot use. Leave out such animals and add their number to N, or use schnabel.");
            }
            long times =
                    IntStream.range(0, animals.length).filter(history::isCaught).count();
            animals[(int) times - 1] += Math.abs(rows.frequency(row));
        }
        return animals;
    }

    private void check(int row) {
        if (rows.history(row).contains(".")) {
            throw new InputException(named(row) + " has a \".\", but the formulas need every animal to be looked"
                    + " for at every occasion. Delete the occasion from all the histories, or fit a model by maximum"
                    + " likelihood.");
        }
        if (alphabet.history(row).first() == History.NEVER) {
            throw new InputException(
                    named(row) + " has no capture. Delete it, since only animals that were caught can be known.");
        }
        double animals = Math.abs(rows.frequency(row));
        if (animals != Math.rint(animals) || animals > SummarySheet.LARGEST) {
            throw new InputException(named(row) + " has the frequency " + rows.frequency(row)
                    + ". Give a whole number of animals, up to a billion.");
        }
    }

    private String named(int row) {
        return source() + " line " + rows.table().line(row) + ": the history " + rows.history(row);
    }
}

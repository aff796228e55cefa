package org.muster.models.internal.classic.estimators;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.SizeLimits;
import org.muster.models.internal.classic.estimators.CatchTotals.Sample;

/** Reads the catches of a summary table, and refuses one that no study could have given. */
public final class CatchTableReader {
    private static final String CAPTURES = "captures";
    private static final String RECAPTURES = "recaptures";
    private static final String RELEASES = "releases";
    private static final String LOSSES = "losses";
    private static final String RETURNS = "r";
    private static final String MISSED = "z";

    /** Headings of numbers of marks, which a product or a share of them has not. */
    private static final Pattern OF_MARKS =
            Pattern.compile("^(M|u)(_?[it])?$|(?i)^(?!.*(fraction|share|proportion|ratio|rate|%)).*(mark|tag)");

    private final SummarySheet table;
    private final boolean needsFates;
    private final boolean hasMatrix;
    private final int last;

    /** Takes a row for each occasion. Its fates are how many of its releases were caught again. */
    public CatchTableReader(SummarySheet table, boolean needsFates) {
        this.table = table;
        this.needsFates = needsFates;
        last = table.rows() - 1;
        hasMatrix = IntStream.rangeClosed(1, last).anyMatch(t -> table.has(nextCaught(t)));
    }

    /** Reads a table of how many animals were caught once, twice, and so on. */
    public static double[] byTimesCaught(SummarySheet table, ClassicResultBuilder result) {
        String advice = "The jackknife needs histories, or a table of how many animals were caught 1, 2, 3 or more"
                + " times, with the columns times and animals.";
        table.require("times", advice);
        table.require("animals", advice);
        SizeLimits.requireOccasions(table.source(), table.rows());
        double[] animals = new double[table.rows()];
        for (int row = 0; row < animals.length; row++) {
            if (table.count(row, "times") != row + 1) {
                throw new InputException(table.place(row, "times") + ": expected " + (row + 1) + ". Give a row for each"
                        + " number from 1 to that of the occasions, in order, even if it has 0 animals.");
            }
            animals[row] = table.count(row, "animals");
        }
        if (animals[animals.length - 1] > 0) {
            result.warn("The table ends at " + animals.length + " times, so that was taken as the number of"
                    + " occasions. If there were more, add rows with 0 animals, since the estimate depends on it.");
        }
        return animals;
    }

    public CatchTotals catches() {
        requireColumns();
        List<Sample> samples = new ArrayList<>();
        Sample sample = Sample.NONE;
        for (int row = 0; row <= last; row++) {
            double captures = table.count(row, CAPTURES);
            double recaptures = recaptures(row);
            double releases = releases(row, captures);
            sample = sample.next(captures, recaptures, releases, needsFates ? returns(row) : Double.NaN);
            requireAtMost(row, RECAPTURES, recaptures, captures, "captures");
            requireAtMost(row, RECAPTURES, recaptures, sample.marks(), "marked animals at large from the rows above");
            if (needsFates) {
                checkFates(row, sample);
            }
            samples.add(sample);
        }
        if (!needsFates) {
            checkMarks(samples);
        }
        return new CatchTotals(table.source(), samples);
    }

    /** Course tables often list the new or total marks, which differ from those implied if some catch went unmarked. */
    private void checkMarks(List<Sample> samples) {
        List<ToDoubleFunction<Sample>> beforeRelease = List.of(Sample::marks, Sample::recaptures);
        List<ToDoubleFunction<Sample>> afterRelease = List.of(
                Sample::releases,
                sample -> sample.releases() - sample.recaptures(),
                sample -> sample.marks() + sample.releases() - sample.recaptures(),
                // Those that had no mark when they were caught.
                sample -> sample.captures() - sample.recaptures());
        table.crossCheck(
                OF_MARKS,
                marks -> agree(marks, beforeRelease, samples) || agree(marks, afterRelease, samples.subList(0, last)),
                "it is neither the new nor the total marks that the other columns imply. If some animals were not marked"
                        + " and let go, give the number that were, recaptures included, as releases.");
    }

    /** Returns whether a column, but for its blanks, has one of some meanings at all of some occasions. */
    private static boolean agree(Variable.Numbers column, List<ToDoubleFunction<Sample>> meanings, List<Sample> at) {
        return meanings.stream()
                .anyMatch(meaning -> IntStream.range(0, at.size())
                        .noneMatch(row -> Math.abs(column.at(row) - meaning.applyAsDouble(at.get(row))) > 0));
    }

    private void requireColumns() {
        String advice = "Give a row for each occasion with captures and recaptures, or name them with ‹columns›, as in"
                + " captures=Caught,recaptures=Marked.";
        table.require(CAPTURES, advice);
        if (!hasMatrix) {
            table.require(RECAPTURES, advice);
        }
        String fates = "Give r, the row's releases that were ever caught again, or else m2 to m" + (last + 1)
                + ", those next caught at each occasion.";
        if (hasMatrix) {
            IntStream.rangeClosed(1, last).forEach(t -> table.require(nextCaught(t), fates));
            if (table.has(nextCaught(last + 1))) {
                throw new InputException(table.place(last, nextCaught(last + 1))
                        + ": this occasion has no row. Add one with its captures.");
            }
        } else if (needsFates) {
            table.require(RETURNS, fates);
        }
    }

    private double recaptures(int row) {
        if (hasMatrix) {
            double sum = IntStream.range(0, row).mapToDouble(h -> cell(h, row)).sum();
            return agreed(row, RECAPTURES, sum, "the column " + nextCaught(row));
        }
        return row == 0 ? table.count(row, RECAPTURES, 0) : table.count(row, RECAPTURES);
    }

    private double releases(int row, double captures) {
        if (table.has(LOSSES)) {
            double losses = table.count(row, LOSSES, 0);
            requireAtMost(row, LOSSES, losses, captures, "captures");
            return agreed(row, RELEASES, captures - losses, "captures less losses");
        }
        boolean isNeeded = table.has(RELEASES) && row < last;
        double releases = isNeeded ? table.count(row, RELEASES) : table.count(row, RELEASES, captures);
        requireAtMost(row, RELEASES, releases, captures, "captures");
        return releases;
    }

    private double returns(int row) {
        if (hasMatrix) {
            double sum = IntStream.rangeClosed(0, last)
                    .mapToDouble(t -> cell(row, t))
                    .sum();
            return agreed(row, RETURNS, sum, "the row's m2 to m" + (last + 1));
        }
        return row == last ? table.count(row, RETURNS, 0) : table.count(row, RETURNS);
    }

    private double cell(int release, int occasion) {
        if (occasion > release) {
            return table.count(release, nextCaught(occasion));
        }
        if (table.count(release, nextCaught(occasion), 0) > 0) {
            throw new InputException(table.place(release, nextCaught(occasion)) + ": animals released at occasion "
                    + (release + 1) + " cannot next be caught at occasion " + (occasion + 1)
                    + ". Give a row for each release, and a column for each recapture.");
        }
        return 0;
    }

    private void checkFates(int row, Sample sample) {
        requireAtMost(row, RETURNS, sample.returns(), sample.releases(), "releases");
        String left = "animals that r in the rows above leaves to be caught again";
        requireAtMost(row, RECAPTURES, sample.recaptures(), sample.recaptures() + sample.missed(), left);
        long excess = (long) (sample.missed() + sample.returns());
        if (row == last && excess > 0) {
            throw new InputException(table.place(row, RETURNS) + ": the sum of r is " + excess
                    + " more than that of the recaptures. Correct them, since each counts every recapture once.");
        }
        var _ = agreed(row, MISSED, sample.missed(), "r above less the recaptures so far");
    }

    /** Checks a cell that the others imply, if it is there. */
    private double agreed(int row, String column, double implied, String origin) {
        double given = table.count(row, column, implied);
        if (given != implied) {
            throw new InputException(table.place(row, column) + ": it is " + (long) given + ", but by " + origin
                    + " it must be " + (long) implied + ". Correct one.");
        }
        return implied;
    }

    private void requireAtMost(int row, String column, double count, double most, String what) {
        if (count > most) {
            throw new InputException(table.place(row, column) + ": " + column + " is " + (long) count
                    + ", which is more than the " + (long) most + " " + what
                    + ". Correct the counts, and check that the rows start at the first marking.");
        }
    }

    private static String nextCaught(int occasion) {
        return "m" + (occasion + 1);
    }
}

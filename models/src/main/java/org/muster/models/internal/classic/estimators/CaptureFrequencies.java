package org.muster.models.internal.classic.estimators;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.models.internal.SizeLimits;

/** How many animals were caught once, twice, and so on up to the number of occasions. */
public final class CaptureFrequencies {
    private static final String TIMES = "times";
    private static final String ANIMALS = "animals";

    private final double[] animals;

    private CaptureFrequencies(String source, double[] animals) {
        if (animals.length < 2 || Arrays.stream(animals).sum() < 2) {
            throw new InputException(source + ": the jackknife needs at least 2 occasions and 2 animals.");
        }
        this.animals = animals;
    }

    public static CaptureFrequencies of(CompleteHistories histories) {
        return new CaptureFrequencies(histories.source(), histories.byTimesCaught());
    }

    public static CaptureFrequencies of(SummarySheet table, ClassicResultBuilder result) {
        String advice = "The jackknife needs histories, or a table of how many animals were caught 1, 2, 3 or more"
                + " times, with the columns times and animals.";
        table.require(TIMES, advice);
        table.require(ANIMALS, advice);
        SizeLimits.requireOccasions(table.source(), table.rows());
        double[] animals = new double[table.rows()];
        for (int row = 0; row < animals.length; row++) {
            if (table.count(row, TIMES) != row + 1) {
                throw table.fault(
                        row,
                        TIMES,
                        "expected " + (row + 1) + ". Give a row for each number from 1 to that of the occasions, in"
                                + " order, even if it has 0 animals.");
            }
            animals[row] = table.count(row, ANIMALS);
        }
        if (animals[animals.length - 1] > 0) {
            result.warn("The table ends at " + animals.length + " times, so that was taken as the number of"
                    + " occasions. If there were more, add rows with 0 animals, since the estimate depends on it.");
        }
        return new CaptureFrequencies(table.source(), animals);
    }

    int occasions() {
        return animals.length;
    }

    /** Returns the sum, over the animals, of a function of how many times each was caught. */
    double sum(IntToDoubleFunction ofTimes) {
        return IntStream.rangeClosed(1, animals.length)
                .mapToDouble(times -> animals[times - 1] * ofTimes.applyAsDouble(times))
                .sum();
    }
}

package org.muster.data.internal.histories;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A row of a recovery matrix.
 *
 * @param period when the animals were marked, from 0
 * @param recovered how many were found dead in that period and in each later one
 */
record ReleaseCohort(int line, int period, int released, List<Integer> recovered) {
    static final String NOT_A_COUNT =
            " is not a number of animals. Write a whole number in plain digits, or 0 for none.";

    /** Three digits after a mark could be thousands. */
    private static final Pattern COUNT = Pattern.compile("(\\d{1,9})([.,]00?)?");

    static OptionalInt count(CharSequence cell) {
        Matcher count = COUNT.matcher(cell);
        return count.matches() ? OptionalInt.of(Integer.parseInt(count.group(1))) : OptionalInt.empty();
    }

    /** Adds a history for each fate that any animal had. */
    void addTo(HistoriesBuilder histories, int group, IntFunction<CharSequence> covariates) {
        long found = recovered.stream().mapToLong(Integer::longValue).sum();
        if (found > released) {
            String problem = found + " animals were recovered, but only " + released + " were released.";
            throw histories.fault(line, problem + " Correct the counts.");
        }

        for (int delay = 0; delay <= recovered.size(); delay++) {
            boolean isFound = delay < recovered.size();
            double animals = isFound ? (double) recovered.get(delay) : (double) (released - found);
            if (animals > 0) {
                var history = new StringBuilder("00".repeat(period + recovered.size()));
                history.setCharAt(2 * period, '1');
                if (isFound) {
                    history.setCharAt(2 * (period + delay) + 1, '1');
                }
                histories.add(line, history, animals, group, covariates);
            }
        }
    }
}

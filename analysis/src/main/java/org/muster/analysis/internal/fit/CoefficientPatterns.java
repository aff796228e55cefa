package org.muster.analysis.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.muster.data.InputException;

/** Chooses coefficients by their names, by their parameters, or by patterns in which {@code *} stands for any text. */
final class CoefficientPatterns {
    private static final String ALL = "*";
    private static final int MOST_LISTED = 12;

    private CoefficientPatterns() {}

    /**
     * Returns the places of the coefficients that match any pattern.
     *
     * @throws InputException if a pattern matches none
     */
    static BitSet matching(List<String> patterns, List<String> names) {
        BitSet chosen = new BitSet();
        for (String pattern : patterns) {
            Pattern regex = compile(pattern);
            int[] matches = IntStream.range(0, names.size())
                    .filter(i -> regex.matcher(names.get(i)).matches()
                            || names.get(i).startsWith(pattern + ":"))
                    .toArray();
            if (matches.length == 0 && !pattern.equals(ALL)) {
                throw new InputException("‹profile› " + pattern + " matches no coefficient. Give a parameter, a"
                        + " coefficient, a pattern with *, or nothing for all. The coefficients are "
                        + names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                        + (names.size() > MOST_LISTED ? " and more." : "."));
            }
            Arrays.stream(matches).forEach(chosen::set);
        }
        return chosen;
    }

    /** Each piece but the last is taken as early as it can be, and for good, so that nothing backtracks. */
    private static Pattern compile(String pattern) {
        String[] pieces = pattern.split("\\*", -1);
        var regex = new StringBuilder(Pattern.quote(pieces[0]));
        for (int i = 1; i < pieces.length; i++) {
            String piece = ".*?" + Pattern.quote(pieces[i]);
            regex.append(i == pieces.length - 1 ? piece : "(?>" + piece + ")");
        }
        return Pattern.compile(regex.toString(), Pattern.DOTALL);
    }
}

package org.muster.models.internal.capture.histories;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.data.internal.histories.HistoryRows;

/** What was seen of an animal. Occasions count from 0, and interval t follows occasion t. */
public final class History {
    /** At an occasion or in an interval: looked for, and not found. */
    public static final int MISSED = -1;

    /** At an occasion or in an interval: not looked for. */
    public static final int NOT_SURVEYED = -2;

    /** At an occasion: caught, in a stratum that was not recorded. Any other capture is its stratum, from 0. */
    public static final int UNKNOWN_STRATUM = -3;

    /** At an occasion: caught, in a model without strata. */
    public static final int CAUGHT = 0;

    /** In an interval. */
    public static final int FOUND_DEAD = 1;

    /** In an interval. */
    public static final int RESIGHTED = 2;

    /**
     * In an interval: resighted, and taken from the population. Barker (1995, section 3.5) counts that as a reported
     * death, so models read it as {@link #FOUND_DEAD}, and only {@link #isRemovedAfter} tells them apart.
     */
    public static final int REMOVED = 3;

    /** The first capture of an animal that has none. */
    public static final int NEVER = -1;

    /** The placeholder of position 0. The others are below it. */
    private static final int FIRST_PLACEHOLDER = -4;

    private final HistoryRows data;
    private final int row;
    private final double frequency;
    private final int[] captures;
    private final int[] intervals;
    private final int first;
    private final int end;

    History(HistoryRows data, int row, double frequency, int[] captures, int[] intervals) {
        this.data = data;
        this.row = row;
        this.frequency = frequency;
        this.captures = captures;
        this.intervals = intervals;
        int first = NEVER;
        int last = NEVER;
        for (int t = 0; t < captures.length; t++) {
            if (isCaught(t)) {
                first = first == NEVER ? t : first;
                last = t;
            }
        }
        this.first = first;
        this.end = isLost() ? last : captures.length - 1;
    }

    /** Returns the history of some animals like this one that were never caught, whether or not anyone looked. */
    public History neverCaught(IntPredicate surveyed, double animals) {
        int[] none = IntStream.range(0, captures.length)
                .map(t -> surveyed.test(t) ? MISSED : NOT_SURVEYED)
                .toArray();
        return new History(data, row, animals, none, intervals);
    }

    /** Returns the history of some animals like this one, with a symbol for each position. */
    public History with(int[] symbols, double frequency) {
        int[] at = new int[captures.length];
        int[] after = new int[intervals.length];
        Arrays.setAll(at, t -> symbols[positionOf(t)]);
        Arrays.setAll(after, t -> symbols[positionOf(t) + 1]);
        return new History(data, row, frequency, at, after);
    }

    /** Returns an occasion's position. That of its interval comes next, even in a model that sees nothing there. */
    public static int positionOf(int occasion) {
        return 2 * occasion;
    }

    public static boolean isInterval(int position) {
        return position % 2 == 1;
    }

    public int positions() {
        return positionOf(captures.length);
    }

    public int symbol(int position) {
        if (isInterval(position)) {
            return intervals.length == 0 ? NOT_SURVEYED : after(position / 2);
        }
        return captures[position / 2];
    }

    /** Returns the symbol that stands for whatever a position may hold. At an occasion, it counts as a capture. */
    public static int placeholder(int position) {
        return FIRST_PLACEHOLDER - position;
    }

    public static boolean isPlaceholder(int symbol) {
        return symbol <= FIRST_PLACEHOLDER;
    }

    public static int positionOfPlaceholder(int symbol) {
        return FIRST_PLACEHOLDER - symbol;
    }

    public static boolean isDeath(int position, int symbol) {
        return isInterval(position) && symbol == FOUND_DEAD;
    }

    public boolean isFoundDeadAt(int position) {
        return isDeath(position, symbol(position));
    }

    public double frequency() {
        return frequency;
    }

    /** Returns its row in the table. */
    public int row() {
        return row;
    }

    /** Returns how many animals it stands for. */
    public double weight() {
        return Math.abs(frequency);
    }

    public int occasions() {
        return captures.length;
    }

    public int at(int occasion) {
        return captures[occasion];
    }

    public int after(int occasion) {
        return isRemovedAfter(occasion) ? FOUND_DEAD : intervals[occasion];
    }

    /** Returns whether the animal was lost on resighting in the interval after an occasion. */
    public boolean isRemovedAfter(int occasion) {
        return intervals.length > 0 && intervals[occasion] == REMOVED;
    }

    public boolean isRemovedAt(int position) {
        return isInterval(position) && isRemovedAfter(position / 2);
    }

    public static boolean isCapture(int symbol) {
        return symbol != MISSED && symbol != NOT_SURVEYED;
    }

    public boolean isCaught(int occasion) {
        return isCapture(captures[occasion]);
    }

    /** Returns the occasions from one to another at which it was looked for. */
    public IntStream surveys(int from, int to) {
        return IntStream.rangeClosed(from, to).filter(t -> captures[t] != NOT_SURVEYED);
    }

    /** Returns the symbols of an animal that had the same surveys, and was never met. */
    public static int[] blank(int[] symbols) {
        return IntStream.of(symbols)
                .map(symbol -> symbol == NOT_SURVEYED ? symbol : MISSED)
                .toArray();
    }

    public int[] symbols() {
        int[] symbols = new int[positions()];
        for (int position = 0; position < symbols.length; position++) {
            symbols[position] = symbol(position);
        }
        return symbols;
    }

    /** Returns the occasion of its first capture, or {@link #NEVER}. */
    public int first() {
        return first;
    }

    /** Returns the last occasion of its chain: the study's, unless it was lost at its last capture. */
    public int end() {
        return end;
    }

    public boolean isLost() {
        return frequency < 0;
    }

    /** Returns whether its chain takes in the interval after an occasion. */
    public boolean continuesAfter(int occasion) {
        return occasion < end || (occasion == end && intervals.length > 0 && !isLost());
    }

    /** Returns an exception that names this history and says why it cannot have happened. */
    public InputException impossible(String why) {
        return new InputException(location(data, row) + " is impossible: " + why + ".");
    }

    static String location(HistoryRows data, int row) {
        return data.table().source() + " line " + data.table().line(row) + ": the history " + data.history(row);
    }
}

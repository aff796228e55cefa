package org.muster.hmm.internal.bench;

import java.util.List;
import java.util.Locale;

/** A series of batches that differ in one size. */
public enum Sweep {
    K,
    SITES,
    STATES,
    ABUNDANCE;

    /** A batch, and its place in a sweep. */
    public record Case(Sweep sweep, int size, BatchShape shape) {}

    /** K in the sweep of sites. */
    private static final int BOUND = 40;

    /** Returns the name of the size that varies, as results give it. */
    public String key() {
        return this == K ? "K" : name().toLowerCase(Locale.ROOT);
    }

    public int largest() {
        return switch (this) {
            case K -> 2_000;
            case SITES -> 10_000_000;
            case STATES -> 512;
            case ABUNDANCE -> 10_000_000;
        };
    }

    public List<Integer> usual() {
        return switch (this) {
            case K -> List.of(10, 20, 40, 80, 160, 320);
            case SITES -> List.of(10, 100, 1_000, 10_000, 100_000);
            case STATES -> List.of(2, 4, 8, 16, 32, 64);
            case ABUNDANCE -> List.of(10, 100, 1_000, 10_000, 100_000, 1_000_000);
        };
    }

    /** Returns the batch at one size, which has this many chains unless they are what varies. */
    public BatchShape at(int size, int chains) {
        return switch (this) {
            case K -> new BatchShape.Counts(size, chains);
            case SITES -> new BatchShape.Counts(BOUND, size);
            case STATES -> new BatchShape.Dense(size, chains);
            case ABUNDANCE -> new BatchShape.UnboundedCounts(size, chains);
        };
    }

    /** Returns what all of its batches have in common, given any of them. */
    String title(BatchShape any) {
        return switch (this) {
            case K -> "Counts by K, at " + BatchShape.count(any.chains(), "site");
            case SITES -> "Counts by sites, at K = " + BOUND;
            case STATES -> "Dense chains by states, " + BatchShape.count(any.chains(), "chain");
            case ABUNDANCE -> "Counts by abundance, at " + BatchShape.count(any.chains(), "site") + " and no K";
        };
    }
}

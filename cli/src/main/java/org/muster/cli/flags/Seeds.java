package org.muster.cli.flags;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** What the commands that draw random numbers make of {@code --seed}. */
public final class Seeds {
    public static final String SEED_HELP = "Makes a run repeatable (default: chosen, and printed).";

    /** A chosen seed is short enough to type, and fits R's integers. */
    private static final int SEEDS = 1_000_000_000;

    private Seeds() {}

    /** Returns the seed that was given, or else chooses one. */
    public static long seed(@Nullable Long given) {
        return given == null ? ThreadLocalRandom.current().nextInt(1, SEEDS) : given;
    }
}

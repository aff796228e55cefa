package org.muster.cli;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.PoissonDistribution;

/**
 * Files of data that are made an animal at a time, with none of Muster's code, and may break its models' assumptions.
 */
final class FieldStudies {
    private static final int ANIMALS = 400;
    private static final int OCCASIONS = 6;
    private static final double SURVIVAL = 0.75;
    private static final double CAPTURE = 0.45;

    /** How marked animals depart from the simplest model. */
    enum Quirk {
        NONE,
        /** A fifth of those caught are not released, which the models allow. */
        LOSSES,
        /** They go about in pairs, so every variance is doubled. */
        PAIRS,
        /** Capture is 0.7 just after a capture. */
        TRAP_HAPPY,
        /** Two in five leave for good after their first capture. */
        TRANSIENTS
    }

    private final SplittableRandom random;

    FieldStudies(long seed) {
        random = new SplittableRandom(seed);
    }

    private boolean happens(double chance) {
        return random.nextDouble() < chance;
    }

    /** Returns histories of animals that are caught when they arrive, or else only by chance. */
    String captures(Quirk quirk, boolean markedOnArrival) {
        var text = new StringBuilder("ch,freq\n");
        int together = quirk == Quirk.PAIRS ? 2 : 1;
        for (int animal = 0; animal < ANIMALS / together; animal++) {
            char[] history = "0".repeat(OCCASIONS).toCharArray();
            int arrival = random.nextInt(markedOnArrival ? OCCASIONS - 1 : OCCASIONS);
            boolean stays = !(quirk == Quirk.TRANSIENTS && happens(0.4));
            boolean lost = false;
            for (int t = arrival; t < OCCASIONS && !lost && (t == arrival || (stays && happens(SURVIVAL))); t++) {
                boolean eager = quirk == Quirk.TRAP_HAPPY && t > 0 && history[t - 1] == '1';
                if ((markedOnArrival && t == arrival) || happens(eager ? 0.7 : CAPTURE)) {
                    history[t] = '1';
                    lost = quirk == Quirk.LOSSES && happens(0.2);
                }
            }
            if (new String(history).contains("1")) {
                text.append(history)
                        .append(',')
                        .append(lost ? -together : together)
                        .append('\n');
            }
        }
        return text.toString();
    }

    /** Returns known fates with staggered entry, in which a fifth of the collars fail after each interval. */
    String fates() {
        var text = new StringBuilder("ch\n");
        for (int animal = 0; animal < ANIMALS; animal++) {
            var history = new StringBuilder("00".repeat(random.nextInt(OCCASIONS - 1)));
            boolean followed = true;
            while (history.length() < 2 * OCCASIONS) {
                boolean survives = happens(SURVIVAL);
                history.append(!followed ? "00" : survives ? "10" : "11");
                followed &= survives && !happens(0.2);
            }
            text.append(history).append('\n');
        }
        return text.toString();
    }

    /**
     * Returns three counts in each of two periods at 40 sites. Detection is 0.5, give or take this much at each visit.
     */
    String counts(double swing) {
        var text = new StringBuilder("site,period,count\n");
        for (int site = 1; site <= 40; site++) {
            int animals = poisson(6);
            for (int period = 1; period <= 2; period++) {
                for (int visit = 0; visit < 3; visit++) {
                    text.append(site + "," + period + "," + binomial(animals, happens(0.5) ? 0.5 + swing : 0.5 - swing)
                            + "\n");
                }
                animals = binomial(animals, 0.7) + poisson(2);
            }
        }
        return text.toString();
    }

    private int binomial(int trials, double chance) {
        return (int) random.doubles(trials).filter(uniform -> uniform < chance).count();
    }

    private int poisson(double mean) {
        return new PoissonDistribution(mean).inverseCumulativeProbability(random.nextDouble());
    }
}

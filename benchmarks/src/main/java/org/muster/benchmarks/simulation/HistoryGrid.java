package org.muster.benchmarks.simulation;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Simulated capture histories over twelve occasions and four strata, in which each animal has its own mass. */
public final class HistoryGrid {
    private static final int OCCASIONS = 12;
    private static final String STRATA = "ABCD";

    /** The strata, and death. */
    public static final int STATES = STRATA.length() + 1;

    /** An animal is first caught on any occasion but the last, and is followed to the end. */
    public static final double MEAN_INTERVALS = OCCASIONS / 2.0;

    private final Random random = new Random(1);

    public static String[] formulas() {
        return new String[] {"S ~ stratum + mass", "p ~ stratum + time"};
    }

    public void write(int animals, Path file) throws IOException {
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("ch,mass\n");
            for (int animal = 0; animal < animals; animal++) {
                double mass = Math.rint(random.nextDouble(-1.7, 1.7) * 1e4) / 1e4;
                out.write(history(mass) + "," + mass + "\n");
            }
        }
    }

    private String history(double mass) {
        StringBuilder history = new StringBuilder("0".repeat(OCCASIONS));
        int stratum = random.nextInt(STRATA.length());
        int first = random.nextInt(OCCASIONS - 1);
        for (int occasion = first; occasion < OCCASIONS; occasion++) {
            if (occasion == first || random.nextDouble() < 0.4 + 0.1 * stratum) {
                history.setCharAt(occasion, STRATA.charAt(stratum));
            }
            if (random.nextDouble() > 1 / (1 + Math.exp(0.2 * stratum - 1.5 - 0.4 * mass))) {
                break;
            }
            stratum = random.nextDouble() < 0.4 ? random.nextInt(STRATA.length()) : stratum;
        }
        return history.toString();
    }
}

package org.muster.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * A robust design of 5 periods of 4 occasions, simulated an animal at a time and with none of Muster's code. There are
 * 300 animals at first and 60 more in each later period. Survival is 0.8, and 1 capture in 50 is a loss.
 */
final class RobustStudy {
    static final String INTERVALS = "0,0,0,1,0,0,0,1,0,0,0,1,0,0,0,1,0,0,0";
    static final int PERIODS = 5;

    private static final int OCCASIONS = 4;

    /** What logit p may depend on. The mass is an animal's for life, and the class for one period. */
    record Trial(double mass, boolean isBold, boolean isRecapture) {}

    private record Animal(String history, boolean isLost, double mass) {}

    /** How many animals were available for capture in each period. */
    final int[] available = new int[PERIODS];

    private final List<Animal> animals = new ArrayList<>();
    private final Random random;
    private final ToDoubleFunction<Trial> logit;

    RobustStudy(long seed, double goesAway, double staysAway, ToDoubleFunction<Trial> logit) {
        random = new Random(seed);
        this.logit = logit;
        for (int arrival = 0; arrival < PERIODS; arrival++) {
            for (int animal = 0; animal < (arrival == 0 ? 300 : 60); animal++) {
                live(arrival, goesAway, staysAway);
            }
        }
    }

    private void live(int arrival, double goesAway, double staysAway) {
        double mass = Math.rint(10 * random.nextGaussian()) / 10;
        char[] history = "0".repeat(PERIODS * OCCASIONS).toCharArray();
        boolean isAway = false;
        boolean isLost = false;
        for (int period = arrival; period < PERIODS && !isLost && (period == arrival || happens(0.8)); period++) {
            isAway = period > arrival && happens(isAway ? staysAway : goesAway);
            if (!isAway) {
                available[period]++;
                isLost = trap(mass, history, period * OCCASIONS);
            }
        }
        animals.add(new Animal(new String(history), isLost, mass));
    }

    /** Writes a period's captures, and returns whether the animal was lost. */
    private boolean trap(double mass, char[] history, int first) {
        boolean isBold = happens(0.5);
        boolean wasCaught = false;
        for (int t = first; t < first + OCCASIONS; t++) {
            if (happens(1 / (1 + Math.exp(-logit.applyAsDouble(new Trial(mass, isBold, wasCaught)))))) {
                history[t] = '1';
                wasCaught = true;
                if (happens(0.02)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean happens(double chance) {
        return random.nextDouble() < chance;
    }

    /**
     * Returns the histories of the animals that were caught in the first few periods, as if the study had ended there.
     */
    String csv(int periods) {
        int end = periods * OCCASIONS;
        StringBuilder csv = new StringBuilder("ch,freq,mass\n");
        for (Animal animal : animals) {
            String history = animal.history.substring(0, end);
            if (history.contains("1")) {
                boolean isLost = animal.isLost && animal.history.lastIndexOf('1') < end;
                csv.append(history)
                        .append(isLost ? ",-1," : ",1,")
                        .append(animal.mass)
                        .append('\n');
            }
        }
        return csv.toString();
    }
}

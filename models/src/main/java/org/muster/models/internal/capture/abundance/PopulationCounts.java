package org.muster.models.internal.capture.abundance;

import org.muster.hmm.internal.dense.DensePathSampler;

/**
 * One population's numbers in one draw, counted from its animals' paths. It takes the strata to be the first states, so
 * a birth is a move into one of them from any other. The stratum after the last stands for all of them.
 */
public final class PopulationCounts {
    private final int strata;
    private final double[] alive;
    private final double[] born;
    private double size;

    PopulationCounts(int occasions, int strata) {
        this.strata = strata;

        alive = new double[occasions * (strata + 1)];
        born = new double[alive.length];
    }

    void addAnimals(double animals) {
        size += animals;
    }

    /** Returns the super-population. */
    public double size() {
        return size;
    }

    public double abundance(int occasion, int stratum) {
        return alive[index(occasion, stratum)];
    }

    public double births(int occasion, int stratum) {
        return born[index(occasion, stratum)];
    }

    private int index(int occasion, int stratum) {
        return occasion * (strata + 1) + stratum;
    }

    /** Returns what counts paths whose first step is at this occasion, each as this much of an animal. */
    DensePathSampler.Tally tally(int firstOccasion, double share) {
        return new DensePathSampler.Tally() {
            @Override
            public void occupy(int step, int state, double paths) {
                if (state < strata) {
                    add(alive, firstOccasion + step, state, share * paths);
                }
            }

            @Override
            public void move(int step, int from, int to, double paths) {
                if (from >= strata && to < strata) {
                    add(born, firstOccasion + step, to, share * paths);
                }
            }
        };
    }

    private void add(double[] numbers, int occasion, int stratum, double animals) {
        numbers[index(occasion, stratum)] += animals;
        numbers[index(occasion, strata)] += animals;
    }
}

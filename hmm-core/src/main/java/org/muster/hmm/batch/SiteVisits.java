package org.muster.hmm.batch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.dense.IntList;

/** The counts of a {@link CountBatch}. A missing visit has a place in the caller's arrays, but not in the engine. */
final class SiteVisits {
    static final int LARGEST_COUNT = 100_000_000;
    static final int LARGEST_BOUND = 1_000_000_000;

    final CountObservations observations;

    /** The place of each visit that was made, in ascending order. */
    final int[] made;

    /** Each step's first place, and then the number of places. */
    private final int[] firstPlaces;

    private final BitSet isMade = new BitSet();

    private SiteVisits(CountObservations observations, int[] made, int[] firstPlaces) {
        this.observations = observations;
        this.made = made;
        this.firstPlaces = firstPlaces;
        Arrays.stream(made).forEach(isMade::set);
    }

    int places() {
        return firstPlaces[observations.steps()];
    }

    boolean isMade(int place) {
        return isMade.get(place);
    }

    int interval(int site, int step) {
        return observations.firstInterval(site) + Objects.checkIndex(step, steps(site) - 1);
    }

    int place(int site, int step, int visit) {
        int own = Objects.checkIndex(step, steps(site)) + observations.firstStep(site);
        return firstPlaces[own] + Objects.checkIndex(visit, firstPlaces[own + 1] - firstPlaces[own]);
    }

    private int steps(int site) {
        return observations.length(Objects.checkIndex(site, observations.chains()));
    }

    String describeInterval(int interval) {
        int site = owner(interval, observations::firstInterval);
        return describe(site, interval - observations.firstInterval(site));
    }

    String describePlace(int place) {
        int step = owner(place, own -> firstPlaces[own]);
        return describeStep(step) + ", visit " + (place - firstPlaces[step]);
    }

    private String describeStep(int step) {
        int site = owner(step, observations::firstStep);
        return describe(site, step - observations.firstStep(site));
    }

    private static String describe(int site, int step) {
        return "site " + site + ", step " + step;
    }

    /** Returns the part that holds an index, given where each part starts. */
    private static int owner(int index, IntUnaryOperator first) {
        int part = 0;
        while (first.applyAsInt(part + 1) <= index) {
            part++;
        }
        return part;
    }

    void requireWithin(int bound) {
        for (int step = 0; step < observations.steps(); step++) {
            if (observations.floor(step) > bound) {
                throw new IllegalArgumentException(describeStep(step) + " has at least " + observations.floor(step)
                        + " animals, which is above K = " + bound + ". Raise the bound, or leave it out.");
            }
        }
    }

    /** Collects sites. One that is refused leaves nothing behind. */
    static final class Builder {
        private final IntList firstSteps = new IntList();
        private final IntList removals = new IntList();
        private final IntList firstVisits = new IntList();
        private final IntList firstPlaces = new IntList();
        private final IntList counts = new IntList();
        private final IntList made = new IntList();

        Builder() {
            firstSteps.add(0);
            firstVisits.add(0);
            firstPlaces.add(0);
        }

        int add(int[][] steps, int[] marked) {
            int site = firstSteps.size() - 1;
            check(site, steps, marked);
            for (int step = 0; step < steps.length; step++) {
                int place = firstPlaces.get(removals.size());
                for (int count : steps[step]) {
                    if (count != CountBatch.MISSING) {
                        counts.add(count);
                        made.add(place);
                    }
                    place++;
                }
                removals.add(marked[step]);
                firstVisits.add(counts.size());
                firstPlaces.add(place);
            }
            firstSteps.add(removals.size());
            return site;
        }

        private static void check(int site, int[][] steps, int[] marked) {
            if (steps.length == 0) {
                throw new IllegalArgumentException("site " + site + " needs at least one step");
            }
            if (marked.length != steps.length) {
                throw new IllegalArgumentException("site " + site + " has counts for " + steps.length
                        + " steps, but numbers marked for " + marked.length);
            }
            for (int step = 0; step < steps.length; step++) {
                if (marked[step] < 0 || marked[step] > LARGEST_COUNT) {
                    throw new IllegalArgumentException("the number marked at " + describe(site, step) + " is "
                            + marked[step] + ", but must be from 0 to " + LARGEST_COUNT);
                }
                for (int visit = 0; visit < steps[step].length; visit++) {
                    int count = steps[step][visit];
                    if (count < CountBatch.MISSING || count > LARGEST_COUNT) {
                        throw new IllegalArgumentException("the count at " + describe(site, step) + ", visit " + visit
                                + " is " + count + ", but must be from 0 to " + LARGEST_COUNT + ", or MISSING");
                    }
                }
            }
        }

        SiteVisits build() {
            var observations = new CountObservations(
                    firstSteps.toArray(), removals.toArray(), firstVisits.toArray(), counts.toArray());
            return new SiteVisits(observations, made.toArray(), firstPlaces.toArray());
        }
    }
}

package org.muster.models.internal.count;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.models.internal.DataHash;
import org.muster.models.internal.panel.Timeline;

/**
 * The hash of a study's observations, with a record for each site and each animal. A wide file has neither the sites'
 * names nor the years, so names play no part, and periods count from the first that has an observation. Saved fits
 * store it, so it can never change.
 */
public final class CountDataHash {
    private static final int SITE = 0;
    private static final int ANIMAL = 1;

    private CountDataHash() {}

    public static String of(CompiledCountModel study) {
        return records(study, firstObserved(study)).hex();
    }

    /** Returns the first period that has an observation, or the largest integer if none has. */
    public static int firstObserved(CompiledCountModel study) {
        CountObservations data = study.sites.observations();
        int first = Integer.MAX_VALUE;
        for (int site = 0; site < data.chains(); site++) {
            for (int step = data.firstStep(site); step < data.firstStep(site + 1); step++) {
                if (isObserved(data, step)) {
                    first = Math.min(first, study.timeline.period(step));
                    break;
                }
            }
        }
        return first;
    }

    /** Hashes a study, or one partition of a study, whose periods count from the one given. */
    public static DataHash records(CompiledCountModel study, int firstObserved) {
        var hash = new DataHash();
        study.counts
                .parallel()
                .map(
                        study.timeline.chains(),
                        ParallelRanges.CHAINS,
                        (from, to) -> sites(study, from, to, firstObserved))
                .forEach(hash::addAll);
        if (study.animals != null) {
            addFates(hash, study.animals.fates(), firstObserved);
        }
        return hash;
    }

    /** Returns the sum of some sites' records. */
    private static long[] sites(CompiledCountModel study, int from, int to, int firstObserved) {
        var hash = new DataHash();
        for (int site = from; site < to; site++) {
            addSite(hash, study, site, firstObserved);
        }
        return hash.sum();
    }

    private static void addSite(DataHash hash, CompiledCountModel study, int site, int firstObserved) {
        CountObservations data = study.sites.observations();
        hash.add(SITE);
        for (int step = data.firstStep(site); step < data.firstStep(site + 1); step++) {
            if (isObserved(data, step)) {
                addCounts(hash.add(study.timeline.period(step) - firstObserved), data, step);
            }
        }
        hash.end();
    }

    private static boolean isObserved(CountObservations data, int step) {
        return data.removed(step) > 0 || data.firstVisit(step + 1) > data.firstVisit(step);
    }

    private static void addCounts(DataHash hash, CountObservations data, int step) {
        int[] counts = Arrays.copyOfRange(data.counts(), data.firstVisit(step), data.firstVisit(step + 1));
        Arrays.sort(counts);
        hash.add(data.removed(step)).add(counts.length);
        for (int count : counts) {
            hash.add(count);
        }
    }

    /** An animal is taken to be alive at its first step, so one with no later fate has no record. */
    private static void addFates(DataHash hash, KnownFateChains knownFates, int firstObserved) {
        Timeline timeline = knownFates.timeline();
        for (int animal = 0; animal < timeline.chains(); animal++) {
            int first = timeline.firstSteps()[animal];
            int last = knownFates.lastKnown(animal);
            if (last > first) {
                hash.add(ANIMAL).add(timeline.period(first) - firstObserved);
                IntStream.rangeClosed(first + 1, last).map(knownFates::fate).forEach(hash::add);
                hash.end();
            }
        }
    }
}

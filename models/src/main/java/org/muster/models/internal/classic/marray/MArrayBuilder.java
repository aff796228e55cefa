package org.muster.models.internal.classic.marray;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.models.classic.Cohort;
import org.muster.models.classic.Encounter;
import org.muster.models.classic.Encounter.Kind;
import org.muster.models.classic.OccasionCounts;
import org.muster.models.internal.capture.histories.Alphabet;
import org.muster.models.internal.capture.histories.History;

/** Cuts histories into releases, each with its next encounter, and counts them. Occasions count from 1. */
public final class MArrayBuilder {
    /** All that is counted at one occasion and in its interval. */
    static final class OccasionTally {
        /** Released at their first capture. */
        final NextEncounters newlyMarked = new NextEncounters();

        /** Released at a later capture. */
        final NextEncounters recaptured = new NextEncounters();

        final NextEncounters resighted = new NextEncounters();
        private double marked;
        private double unmarked;
        private double missed;
        private double foundDead;
        private double removed;

        NextEncounters released() {
            return new NextEncounters().addAll(newlyMarked).addAll(recaptured);
        }
    }

    private final List<String> strata;
    private final boolean isLiveAndDead;
    private final boolean isKnownFate;
    private final List<OccasionTally> tallies;
    private final SortedMap<Encounter, NextEncounters> cohorts = new TreeMap<>();

    public MArrayBuilder(Alphabet alphabet, boolean isKnownFate) {
        strata = alphabet.strata();
        isLiveAndDead = alphabet.isLiveAndDead();
        this.isKnownFate = isKnownFate;
        tallies =
                Stream.generate(OccasionTally::new).limit(alphabet.occasions()).toList();
    }

    public void add(History history, double animals) {
        List<Encounter> encounters = encounters(history);
        for (int i = 0; i < encounters.size(); i++) {
            Encounter now = encounters.get(i);
            OccasionTally tally = at(now.occasion());
            tally.unmarked += i == 0 ? animals : 0;
            tally.marked += i > 0 && now.kind() == Kind.CAPTURE ? animals : 0;
            tally.foundDead += isDeath(now) ? animals : 0;
            tally.removed += now.kind() == Kind.REMOVAL ? animals : 0;
            Encounter next = i + 1 < encounters.size() ? encounters.get(i + 1) : null;
            if (isRelease(history, now)) {
                NextEncounters captured = i == 0 ? tally.newlyMarked : tally.recaptured;
                (now.kind() == Kind.CAPTURE ? captured : tally.resighted).add(next, animals);
                cohorts.computeIfAbsent(now, _ -> new NextEncounters()).add(next, animals);
                int lastMissed = next == null ? 0 : next.occasion() - (next.kind() == Kind.CAPTURE ? 1 : 0);
                for (int t = now.occasion() + 1; t <= lastMissed; t++) {
                    at(t).missed += animals;
                }
            }
        }
    }

    private static boolean isDeath(Encounter encounter) {
        return encounter.kind() == Kind.RECOVERY || encounter.kind() == Kind.REMOVAL;
    }

    private boolean isRelease(History history, Encounter encounter) {
        int t = encounter.occasion() - 1;
        return !isDeath(encounter)
                && !(history.isLost() && t == history.end())
                && !(isKnownFate && history.after(t) == History.NOT_SURVEYED);
    }

    private List<Encounter> encounters(History history) {
        List<Encounter> encounters = new ArrayList<>();
        for (int t = history.first(); t < history.occasions(); t++) {
            if (history.isCaught(t)) {
                encounters.add(new Encounter(t + 1, Kind.CAPTURE, stratum(history.at(t))));
            }
            if (isLiveAndDead && History.isCapture(history.after(t))) {
                Kind kind = history.after(t) == History.FOUND_DEAD ? Kind.RECOVERY : Kind.RESIGHTING;
                encounters.add(new Encounter(t + 1, history.isRemovedAfter(t) ? Kind.REMOVAL : kind, ""));
            }
        }
        return encounters;
    }

    private String stratum(int symbol) {
        return symbol == History.UNKNOWN_STRATUM ? "U" : strata.size() > 1 ? strata.get(symbol) : "";
    }

    public int occasions() {
        return tallies.size();
    }

    OccasionTally at(int occasion) {
        return tallies.get(occasion - 1);
    }

    /** Returns the cohorts, without those that were released when the study was over. */
    public List<Cohort> mArray() {
        return cohorts.entrySet().stream()
                .filter(row -> row.getKey().occasion() < occasions()
                        || (isLiveAndDead && row.getKey().kind() == Kind.CAPTURE))
                .map(row -> row.getValue().releasedAt(row.getKey()))
                .toList();
    }

    public List<OccasionCounts> byOccasion() {
        return IntStream.rangeClosed(1, occasions()).mapToObj(this::counts).toList();
    }

    public List<Double> removed() {
        return tallies.stream().map(tally -> tally.removed).toList();
    }

    private OccasionCounts counts(int occasion) {
        OccasionTally tally = at(occasion);
        NextEncounters released = tally.released();
        return new OccasionCounts(
                occasion,
                tally.marked,
                tally.unmarked,
                released.total(),
                released.metAgain(),
                tally.missed,
                tally.resighted.total(),
                tally.resighted.metAgain(),
                tally.foundDead);
    }
}

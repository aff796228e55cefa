package org.muster.models.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.models.classic.Encounter.Kind;
import org.muster.models.internal.capture.Alphabet;
import org.muster.models.internal.capture.History;

/** Cuts histories into releases, each with its next encounter, and counts them. Occasions count from 1. */
final class Ledger {
    /** All that is counted at one occasion and in its interval. */
    static final class Page {
        /** Released at their first capture. */
        final Fortunes newlyMarked = new Fortunes();

        /** Released at a later capture. */
        final Fortunes recaptured = new Fortunes();

        final Fortunes resighted = new Fortunes();
        private double marked;
        private double unmarked;
        private double missed;
        private double foundDead;
        private double removed;

        Fortunes released() {
            return new Fortunes().addAll(newlyMarked).addAll(recaptured);
        }
    }

    private final List<String> strata;
    private final boolean isLiveAndDead;
    private final boolean isKnownFate;
    private final List<Page> pages;
    private final SortedMap<Encounter, Fortunes> cohorts = new TreeMap<>();

    Ledger(Alphabet alphabet, boolean isKnownFate) {
        strata = alphabet.strata();
        isLiveAndDead = alphabet.isLiveAndDead();
        this.isKnownFate = isKnownFate;
        pages = Stream.generate(Page::new).limit(alphabet.occasions()).toList();
    }

    void add(History history, double animals) {
        List<Encounter> encounters = encounters(history);
        for (int i = 0; i < encounters.size(); i++) {
            Encounter now = encounters.get(i);
            Page page = page(now.occasion());
            page.unmarked += i == 0 ? animals : 0;
            page.marked += i > 0 && now.isCapture() ? animals : 0;
            page.foundDead += now.isDeath() ? animals : 0;
            page.removed += now.kind() == Kind.REMOVAL ? animals : 0;
            if (!isRelease(history, now)) {
                continue;
            }
            Fortunes alike = now.isCapture() ? (i == 0 ? page.newlyMarked : page.recaptured) : page.resighted;
            Fortunes cohort = cohorts.computeIfAbsent(now, _ -> new Fortunes());
            if (i + 1 == encounters.size()) {
                alike.addNeverMet(animals);
                cohort.addNeverMet(animals);
            } else {
                Encounter next = encounters.get(i + 1);
                alike.add(next, animals);
                cohort.add(next, animals);
                for (int t = now.occasion() + 1; t <= next.occasion() && !next.isCaptureAt(t); t++) {
                    page(t).missed += animals;
                }
            }
        }
    }

    private boolean isRelease(History history, Encounter encounter) {
        int t = encounter.occasion() - 1;
        return !encounter.isDeath()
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

    int occasions() {
        return pages.size();
    }

    Page page(int occasion) {
        return pages.get(occasion - 1);
    }

    /** Returns the cohorts, without those that were released when the study was over. */
    List<Cohort> mArray() {
        return cohorts.entrySet().stream()
                .filter(row -> row.getKey().occasion() < occasions()
                        || (isLiveAndDead && row.getKey().isCapture()))
                .map(row -> row.getValue().releasedAt(row.getKey()))
                .toList();
    }

    List<OccasionCounts> byOccasion() {
        return IntStream.rangeClosed(1, occasions()).mapToObj(this::counts).toList();
    }

    List<Double> removed() {
        return pages.stream().map(page -> page.removed).toList();
    }

    private OccasionCounts counts(int occasion) {
        Page page = page(occasion);
        Fortunes released = page.released();
        return new OccasionCounts(
                occasion,
                page.marked,
                page.unmarked,
                released.metAgain() + released.neverMet(),
                released.metAgain(),
                page.missed,
                page.resighted.metAgain() + page.resighted.neverMet(),
                page.resighted.metAgain(),
                page.foundDead);
    }
}

package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.stream.Stream;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.History;
import org.muster.models.internal.capture.Periods;
import org.muster.models.internal.capture.Plan;
import org.muster.models.internal.capture.Protocol;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.Slot.Kind;
import org.muster.models.internal.capture.Stage;
import org.muster.models.internal.capture.SuperPopulation;
import org.muster.models.internal.capture.Template;
import org.muster.models.internal.capture.Walk;

/** The Jolly-Seber model with a super-population: every animal enters at some occasion, in some stratum. */
final class JollySeber implements Description, SuperPopulation {
    static final CaptureFamily FAMILY =
            new CaptureFamily(
                    "js",
                    "Jolly-Seber with a super-population",
                    Protocol.STRATA,
                    CaptureOptions.POPULATION,
                    CaptureOptions.PER_CAPITA) {
                @Override
                Description structure(List<String> strata, Periods periods, CaptureOptions options) {
                    return new JollySeber(strata, periods.occasions(), options.has(CaptureOptions.PER_CAPITA));
                }

                @Override
                public String title() {
                    return "Jolly-Seber model";
                }

                @Override
                public String conditionedOn(CaptureOptions options) {
                    return "nothing";
                }

                @Override
                public AbundanceKind abundance() {
                    return AbundanceKind.BY_OCCASION;
                }

                @Override
                public boolean hasContingencyTests() {
                    return true;
                }

                @Override
                String hint(String parameter) {
                    return switch (parameter) {
                        case "f" -> "It needs ‹per-capita›.";
                        case "pent" -> "With ‹per-capita›, the birth rate f takes its place.";
                        default -> super.hint(parameter);
                    };
                }
            };

    private final Strata strata;
    private final int occasions;
    private final Entries entry;
    private final Stage begin;
    private final Stage enter = Stage.between(this::enter);
    private final Stage capture;
    private final Stage remove;
    private final Stage countRemoved;

    /** Takes at least one stratum, and whether births or entry is the parameter. */
    private JollySeber(List<String> names, int occasions, boolean isPerCapita) {
        this.occasions = occasions;
        strata = new Strata(names, "Phi", true);
        entry = isPerCapita
                ? new Births(strata, names.size(), occasions)
                : new Entries.Free(new Slot("pent", "entry", Kind.ENTRY, names.size(), 0, 0.3));
        begin = Stage.between((_, matrix) -> matrix.set(0, strata.outside));
        capture = Stage.atOccasion(strata::capture);
        remove = Stage.atOccasion(strata::remove);
        countRemoved = Stage.between((_, matrix) -> matrix.set(strata.dead, strata.dead));
    }

    @Override
    public List<String> states() {
        return strata.states();
    }

    @Override
    public List<Slot> slots() {
        return strata.slots(
                Stream.concat(entry.slots().stream(), Stream.of(NEVER_CAUGHT)).toArray(Slot[]::new));
    }

    @Override
    public void walk(History history, Walk walk) {
        walk.through(begin, 0, 0);
        for (int t = 0; t <= history.end(); t++) {
            if (t > 0) {
                strata.interval(walk, t - 1);
            }
            walk.through(enter, t, t);
            walk.through(capture, t, history.at(t));
        }
    }

    @Override
    public void plan(History history, Plan plan) {
        plan.from(0, strata.codesAnd(History.MISSED));
    }

    /** The state of the dead holds those who have been caught instead, and at the end it alone counts. */
    @Override
    public void walkAnyCapture(History neverCaught, Walk walk) {
        walk.through(begin, 0, 0);
        for (int t = 0; t < occasions; t++) {
            if (t > 0) {
                strata.intervalWithoutTheDead(walk, t - 1);
            }
            walk.through(enter, t, t);
            walk.through(remove, t, neverCaught.at(t));
        }
        walk.through(countRemoved, 0, 0);
    }

    /** Entry probabilities are not conditional on still being outside, so waiting has weight 1 until time runs out. */
    private void enter(int occasion, Template matrix) {
        for (int s = 0; s < strata.count; s++) {
            matrix.set(s, s);
            matrix.set(strata.outside, s, entry.of(occasion, s));
        }
        matrix.set(strata.dead, strata.dead);
        if (occasion < occasions - 1) {
            matrix.set(strata.outside, strata.outside);
        }
    }
}

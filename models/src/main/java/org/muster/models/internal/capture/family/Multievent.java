package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.History;
import org.muster.models.internal.capture.Periods;
import org.muster.models.internal.capture.Plan;
import org.muster.models.internal.capture.Protocol;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.Slot.Kind;
import org.muster.models.internal.capture.Stage;
import org.muster.models.internal.capture.Template;
import org.muster.models.internal.capture.Walk;

/** The multistate model in which a caught animal's stratum may go unrecorded, at its first capture too. */
final class Multievent implements Description {
    static final CaptureFamily FAMILY =
            new CaptureFamily("multievent", "strata that may go unrecorded", Protocol.UNCERTAIN_STRATA) {
                @Override
                Description structure(List<String> strata, Periods periods, CaptureOptions options) {
                    return new Multievent(strata);
                }

                @Override
                public String conditionedOn(CaptureOptions options) {
                    return "time of first capture";
                }
            };

    private final Strata strata;
    private final Slot recorded;
    private final Slot firstStratum;
    private final Stage begin = Stage.between((_, matrix) -> begin(matrix));
    private final Stage capture;
    private final Stage note = Stage.atOccasion(this::note);

    private Multievent(List<String> names) {
        strata = new Strata(names, "S", false);
        recorded = new Slot("delta", "stratum recorded", Kind.CHANCE, names.size(), 0, 0.7);
        firstStratum = new Slot("pi", "stratum at first capture", Kind.STRATUM, names.size(), 0, 0.5);
        capture = Stage.between(strata::capture);
    }

    @Override
    public List<String> states() {
        return strata.states();
    }

    @Override
    public List<Slot> slots() {
        return strata.slots(recorded, firstStratum);
    }

    @Override
    public void walk(History history, Walk walk) {
        walk.through(begin, history.first(), 0);
        walk.through(note, history.first(), history.at(history.first()));
        for (int t = history.first(); t < history.end(); t++) {
            strata.interval(walk, t);
            walk.through(capture, t + 1, history.at(t + 1));
            walk.through(note, t + 1, history.at(t + 1));
        }
    }

    @Override
    public void plan(History history, Plan plan) {
        plan.at(history.first(), strata.codesAnd(History.UNKNOWN_STRATUM));
        plan.from(history.first() + 1, strata.codesAnd(History.UNKNOWN_STRATUM, History.MISSED));
    }

    private void begin(Template matrix) {
        for (int s = 0; s < strata.count; s++) {
            matrix.set(0, s, firstStratum.of(0, s));
        }
    }

    private void note(int seen, Template matrix) {
        for (int s = 0; s < strata.count; s++) {
            if (!History.isCapture(seen)) {
                matrix.set(s, s);
            } else if (seen == s || seen == History.UNKNOWN_STRATUM) {
                matrix.set(s, s, seen == s ? recorded.yes(s) : recorded.no(s));
            }
        }
        strata.keepOthers(matrix);
    }
}

package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.History;
import org.muster.models.internal.capture.Periods;
import org.muster.models.internal.capture.Plan;
import org.muster.models.internal.capture.Protocol;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.Stage;
import org.muster.models.internal.capture.Template;
import org.muster.models.internal.capture.Walk;

/** Known fates: in each interval in which it is followed, an animal is seen to survive or to die. */
final class KnownFate implements Description {
    static final CaptureFamily FAMILY =
            new CaptureFamily("known-fate", "survival of animals that were followed", Protocol.KNOWN_FATES) {
                @Override
                Description structure(List<String> strata, Periods periods, CaptureOptions options) {
                    return new KnownFate();
                }

                @Override
                public String conditionedOn(CaptureOptions options) {
                    return "being followed";
                }
            };

    private static final int ALIVE = 0;
    private static final int DEAD = 1;

    private final Slot survival = Slot.chance("S", "survival", 0.85);
    private final Stage release = Stage.atOccasion((_, matrix) -> matrix.set(0, ALIVE));
    private final Stage follow = Stage.atOccasion(this::follow);

    @Override
    public List<String> states() {
        return List.of("alive", "dead");
    }

    @Override
    public List<Slot> slots() {
        return List.of(survival);
    }

    @Override
    public void walk(History history, Walk walk) {
        history.refuseRecoveryMatrix();
        Encounters.check(history, Protocol.KNOWN_FATES);
        walk.through(release, history.first(), 0);
        int last = history.first() - 1;
        for (int t = history.first(); history.continuesAfter(t); t++) {
            if (!history.isCaught(t) && history.after(t) == History.FOUND_DEAD) {
                throw history.impossible(
                        "it dies in interval " + (t + 1) + " without being followed then. Write such a death as 11");
            }
            last = history.isCaught(t) || history.isLost() ? t : last;
        }
        for (int t = history.first(); t <= last; t++) {
            walk.through(follow, t, history.isCaught(t) ? history.after(t) : History.NOT_SURVEYED);
        }
    }

    @Override
    public void plan(History history, Plan plan) {
        // One that died could have been followed for longer.
        boolean dead = false;
        for (int t = history.first(); t < history.occasions(); t++) {
            if (dead || history.isCaught(t)) {
                plan.watchAfter(t, List.of(History.FOUND_DEAD, History.MISSED));
            }
            dead |= history.after(t) == History.FOUND_DEAD;
        }
    }

    private void follow(int fate, Template matrix) {
        switch (fate) {
            case History.NOT_SURVEYED -> matrix.set(ALIVE, ALIVE);
            case History.FOUND_DEAD -> matrix.set(ALIVE, DEAD, survival.no());
            default -> matrix.set(ALIVE, ALIVE, survival.yes());
        }
    }
}

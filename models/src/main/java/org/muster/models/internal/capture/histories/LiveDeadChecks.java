package org.muster.models.internal.capture.histories;

/** What no live and dead model allows, each refused with its own cause. */
final class LiveDeadChecks {
    private LiveDeadChecks() {}

    static void check(History history, Protocol protocol) {
        boolean allowsResightings = protocol.hasResightings();
        boolean dead = false;
        for (int t = 0; t < history.occasions(); t++) {
            boolean reported = history.after(t) == History.FOUND_DEAD || history.after(t) == History.RESIGHTED;
            if ((history.after(t) == History.RESIGHTED || history.isRemovedAfter(t)) && !allowsResightings) {
                throw history.impossible("it has a resighting (" + (history.isRemovedAfter(t) ? 3 : 2)
                        + ") in interval " + (t + 1) + ", and only the barker model and tag-resight have those");
            }
            if (dead && (reported || history.isCaught(t))) {
                throw history.impossible("the animal is met again after it was found dead or removed");
            }
            if (reported && t < history.first()) {
                throw history.impossible(
                        "the animal is reported in interval " + (t + 1) + ", before its first capture");
            }
            if (reported && !history.continuesAfter(t)) {
                String advice = allowsResightings ? ". For a loss on resighting, write 3 and a positive frequency" : "";
                throw history.impossible("its negative frequency says that it was lost at its last capture,"
                        + " yet it is reported after that" + advice);
            }
            dead |= history.after(t) == History.FOUND_DEAD;
        }
        for (int t = history.first() + 1; protocol.isMarkedOnce() && t < history.occasions(); t++) {
            if (history.isCaught(t)) {
                throw history.impossible("the animal is caught again at occasion " + (t + 1)
                        + ", and this model has no recaptures. Write 0 there, or fit burnham or barker");
            }
        }
    }
}

package org.muster.models.internal.classic.marray;

import java.util.BitSet;
import java.util.Optional;
import org.muster.models.internal.capture.histories.History;

/**
 * Watches for a time at which some marked animals were looked for and others were not. A time at which none was looked
 * for does no harm: it is one at which all had the same chance, of 0.
 */
public final class EffortCheck {
    private final boolean hasRecaptures;
    private final boolean hasIntervals;

    /** Occasion t, from 0, is at 2t, and its interval comes next. */
    private final BitSet sought = new BitSet();

    private final BitSet unsought = new BitSet();

    public EffortCheck(boolean hasRecaptures, boolean hasIntervals) {
        this.hasRecaptures = hasRecaptures;
        this.hasIntervals = hasIntervals;
    }

    public void add(History history) {
        for (int t = history.first(); t <= history.end(); t++) {
            if (hasRecaptures && t > history.first()) {
                note(2 * t, history.at(t));
            }
            if (hasIntervals && history.continuesAfter(t)) {
                note(2 * t + 1, history.after(t));
                if (history.after(t) == History.FOUND_DEAD) {
                    return;
                }
            }
        }
    }

    private void note(int position, int symbol) {
        (symbol == History.NOT_SURVEYED ? unsought : sought).set(position);
    }

    /** Returns a sentence about the first such time. */
    public Optional<String> unevenness() {
        return unsought.stream()
                .filter(sought::get)
                .mapToObj(position -> (position % 2 == 0 ? "At occasion " : "In interval ") + (position / 2 + 1)
                        + ", some marked animals were looked for and others (.) were not.")
                .findFirst();
    }
}

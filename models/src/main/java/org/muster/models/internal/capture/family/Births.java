package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.models.internal.capture.MatrixFactor;
import org.muster.models.internal.capture.Shares;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.Slot.Kind;
import org.muster.models.internal.capture.Stage;
import org.muster.models.internal.capture.Template;
import org.muster.models.internal.capture.Walk;

/**
 * Entry in proportion to expected abundance: B(t + 1) = f(t) N(t) in each stratum, and N(t + 1) is that and the
 * survivors.
 *
 * <p>Those numbers, for one founder, are the weights of a chain whose states are the strata and then their newborn.
 */
final class Births implements Entries {
    private static final int ANY_STRATUM = -1;

    private final Strata strata;
    private final int count;
    private final Slot rate;
    private final Slot founders;
    private final Shares shares;

    private final Stage found = Stage.atOccasion(this::found);
    private final Stage breed = Stage.between((_, matrix) -> breed(matrix));
    private final Stage move = Stage.between((_, matrix) -> move(matrix));
    private final Stage join = Stage.atOccasion((_, matrix) -> join(matrix));
    private final Stage countNewborn = Stage.between(this::countNewborn);

    Births(Strata strata, int namedStrata, int occasions) {
        this.strata = strata;
        count = strata.count;
        rate = new Slot("f", "births for each animal", Kind.RATE, namedStrata, 0, 0.3);
        founders =
                new Slot("pi", "stratum at the first occasion", Kind.STRATUM, namedStrata, 0, 1.0 / Math.max(2, count));
        shares = new Shares(occasions * count, 2 * count, this::walk);
    }

    @Override
    public List<Slot> slots() {
        return count > 1 ? List.of(rate, founders) : List.of(rate);
    }

    @Override
    public MatrixFactor of(int occasion, int stratum) {
        return shares.of(occasion * count + stratum);
    }

    private void walk(int outcome, Walk walk) {
        int occasion = outcome / count;
        walk.through(found, 0, occasion == 0 ? outcome : ANY_STRATUM);
        for (int t = 0; t < occasion; t++) {
            walk.through(breed, t, 0);
            if (count > 1) {
                walk.through(move, t, 0);
            }
            if (t + 1 == occasion) {
                walk.through(countNewborn, t, outcome % count);
            }
            walk.through(join, t + 1, 0);
        }
    }

    private void found(int stratum, Template matrix) {
        for (int s = 0; s < count; s++) {
            if (count == 1) {
                matrix.set(0, s);
            } else if (stratum == s || stratum == ANY_STRATUM) {
                matrix.set(0, s, founders.of(0, s));
            }
        }
    }

    private void breed(Template matrix) {
        strata.keepSurvivorsAlone(matrix);
        for (int s = 0; s < count; s++) {
            matrix.set(s, count + s, rate.yes(s));
        }
    }

    private void move(Template matrix) {
        strata.moveAlone(matrix);
        for (int s = 0; s < count; s++) {
            matrix.set(count + s, count + s);
        }
    }

    private void countNewborn(int stratum, Template matrix) {
        matrix.set(count + stratum, count + stratum);
    }

    private void join(Template matrix) {
        for (int s = 0; s < count; s++) {
            matrix.set(s, s);
            matrix.set(count + s, s);
        }
    }
}

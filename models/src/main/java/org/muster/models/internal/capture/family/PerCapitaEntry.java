package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.models.internal.capture.compile.NormalisedLikelihoods;
import org.muster.models.internal.capture.parameters.MatrixFactor;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/**
 * Entry in proportion to expected abundance: B(t + 1) = f(t) N(t) in each stratum, and N(t + 1) is that and the
 * survivors.
 *
 * <p>Those numbers, for one founder, are the weights of a chain whose states are the strata and then their newborn.
 */
final class PerCapitaEntry {
    private static final int ANY_STRATUM = -1;

    private final StratumStages strata;
    private final int count;
    private final ParameterSpec rate;
    private final ParameterSpec founders;
    private final NormalisedLikelihoods shares;

    private final Stage initial = Stage.atOccasion(this::initial);
    private final Stage recruit = Stage.between((_, matrix) -> recruit(matrix));
    private final Stage move = Stage.between((_, matrix) -> move(matrix));
    private final Stage join = Stage.atOccasion((_, matrix) -> join(matrix));
    private final Stage countNewborn = Stage.between(this::countNewborn);

    PerCapitaEntry(StratumStages strata, int namedStrata, int occasions) {
        this.strata = strata;
        count = strata.count;
        rate = new ParameterSpec("f", "births for each animal", Kind.RATE, namedStrata, 0, 0.3);
        founders = new ParameterSpec(
                "pi", "stratum at the first occasion", Kind.STRATUM, namedStrata, 0, 1.0 / Math.max(2, count));
        shares = new NormalisedLikelihoods(occasions * count, 2 * count, this::stages);
    }

    List<ParameterSpec> parameters() {
        return count > 1 ? List.of(rate, founders) : List.of(rate);
    }

    /** Returns the share of the super-population that enters at an occasion, in a stratum. */
    MatrixFactor of(int occasion, int stratum) {
        return shares.of(occasion * count + stratum);
    }

    private void stages(int outcome, StageSequence chain) {
        int occasion = outcome / count;
        chain.add(initial, 0, occasion == 0 ? outcome : ANY_STRATUM);
        for (int t = 0; t < occasion; t++) {
            chain.add(recruit, t, 0);
            if (count > 1) {
                chain.add(move, t, 0);
            }
            if (t + 1 == occasion) {
                chain.add(countNewborn, t, outcome % count);
            }
            chain.add(join, t + 1, 0);
        }
    }

    private void initial(int stratum, SymbolicMatrix matrix) {
        for (int s = 0; s < count; s++) {
            if (count == 1) {
                matrix.set(0, s);
            } else if (stratum == s || stratum == ANY_STRATUM) {
                matrix.set(0, s, founders.of(0, s));
            }
        }
    }

    private void recruit(SymbolicMatrix matrix) {
        strata.keepSurvivorsAlone(matrix);
        for (int s = 0; s < count; s++) {
            matrix.set(s, count + s, rate.yes(s));
        }
    }

    private void move(SymbolicMatrix matrix) {
        strata.moveAlone(matrix);
        matrix.keep(count, 2 * count);
    }

    private void countNewborn(int stratum, SymbolicMatrix matrix) {
        matrix.set(count + stratum, count + stratum);
    }

    private void join(SymbolicMatrix matrix) {
        for (int s = 0; s < count; s++) {
            matrix.set(s, s);
            matrix.set(count + s, s);
        }
    }
}

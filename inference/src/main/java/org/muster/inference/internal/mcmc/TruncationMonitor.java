package org.muster.inference.internal.mcmc;

import java.io.Serial;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.Checkpoint;
import org.muster.inference.internal.diagnostics.WarningText;

/** Keeps an objective's bound, if it has one, above the whole posterior. Only the run's own thread changes it. */
final class TruncationMonitor {

    /** A chain has been where the bound matters, and the bound may yet rise. */
    static final class Exceeded extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    /** A loss matters if it changes the density at a draw by 1%. */
    private static final double TOLERABLE_LOSS = 0.01;

    /** A loss above this, at a bound that has risen all it may, shows a posterior that reaches any bound. */
    private static final double DRIFTING_LOSS = 0.1;

    /** Raises before sampling, and restarts after: together they allow a bound 128 times the first. */
    private static final int MAX_EARLY_RAISES = 4;

    private static final int MAX_RESTARTS = 3;

    private final Objective objective;
    private final @Nullable Truncation truncation;
    private int restarts;

    TruncationMonitor(Objective objective) {
        this.objective = objective;
        this.truncation =
                objective.truncation().filter(bound -> !bound.isNominal()).orElse(null);
    }

    int bound() {
        return truncation == null ? 0 : truncation.bound();
    }

    int restarts() {
        return restarts;
    }

    /** Approximates the posterior at a bound that costs nothing, even well outside its bulk. */
    Optional<NormalApproximation> raiseUntilSufficient() {
        Optional<NormalApproximation> found = NormalApproximation.of(objective);
        for (int raises = 0; raises < MAX_EARLY_RAISES && mayRise(); raises++) {
            if ((found.isPresent() && !found.get().losesMoreThan(Truncation.NEGLIGIBLE_LOSS)) || !raise()) {
                break;
            }
            found = NormalApproximation.of(objective);
        }
        return found;
    }

    /**
     * Raises the bound to that of a checkpoint, and approximates the posterior there. A run that began with a bound may
     * go on where the sum needs none, and the other way round.
     */
    Optional<NormalApproximation> restore(Checkpoint checkpoint) {
        if (truncation == null || checkpoint.bound() == 0) {
            return raiseUntilSufficient();
        }
        while (bound() != checkpoint.bound()) {
            if (bound() > checkpoint.bound() || !raise()) {
                String name = truncation.name();
                throw new IllegalArgumentException("The run cannot be resumed: it had " + name + " = "
                        + checkpoint.bound() + ", and " + name + " is now " + bound() + ".");
            }
        }
        restarts = checkpoint.restarts();
        return NormalApproximation.of(objective);
    }

    /** Returns how much a draw's log density may have changed since a checkpoint, for having had another bound. */
    double changeSince(Checkpoint checkpoint) {
        return checkpoint.bound() == bound() ? 0 : TOLERABLE_LOSS + checkpoint.loss();
    }

    /** Raises the bound, after a chain has {@linkplain Exceeded exceeded} it, and approximates the posterior anew. */
    Optional<NormalApproximation> restart() {
        restarts = raise() ? restarts + 1 : MAX_RESTARTS;
        return NormalApproximation.of(objective);
    }

    /** Returns whether a loss that matters would start the run over. */
    boolean mayRise() {
        return truncation != null && !truncation.isFixed() && restarts < MAX_RESTARTS;
    }

    /** Ends this attempt if a loss calls for a higher bound. Which chain finds that first makes no difference. */
    void check(double loss) {
        if (loss > TOLERABLE_LOSS && mayRise()) {
            throw new Exceeded();
        }
    }

    /** Judges a finished run by the greatest loss at its draws. */
    Optional<String> warning(double loss) {
        if (truncation == null || loss <= TOLERABLE_LOSS) {
            return Optional.empty();
        }
        String name = truncation.name();
        String ifAutomatic =
                "The posterior still reaches " + name + ", though that has been raised as far as it may be."
                        + " Use priors that rule out " + truncation.extreme() + ", or fix a larger " + name + ".";
        return Optional.of(name + " = " + bound()
                + " cuts off part of the posterior: it changes the log density of some"
                + String.format(Locale.ROOT, " draws by %.2g. ", loss) + WarningText.advice(truncation, ifAutomatic));
    }

    boolean isDrifting(double loss) {
        return truncation != null && !truncation.isFixed() && loss > DRIFTING_LOSS;
    }

    private boolean raise() {
        return truncation != null && truncation.raise();
    }
}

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
public final class TruncationMonitor {
    /** What the bound did to the draws. */
    public record Outcome(Optional<String> warning, boolean drifting) {}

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
        this.truncation = objective.truncation().orElse(null);
    }

    int bound() {
        return truncation == null ? 0 : truncation.bound();
    }

    int restarts() {
        return restarts;
    }

    /** Approximates the posterior at a bound that costs nothing, even well outside its bulk. */
    Optional<NormalApproximation> approximateAtSufficientBound() {
        Optional<NormalApproximation> found = NormalApproximation.of(objective);
        for (int raises = 0; raises < MAX_EARLY_RAISES && mayRise(); raises++) {
            if ((found.isPresent() && !found.get().losesMoreThan(Truncation.NEGLIGIBLE_LOSS)) || !raise()) {
                break;
            }
            found = NormalApproximation.of(objective);
        }
        return found;
    }

    /** Raises the bound to that of a checkpoint. */
    void restore(Checkpoint checkpoint) {
        boolean rising = true;
        while (rising && bound() < checkpoint.bound()) {
            rising = raise();
        }
        if (bound() != checkpoint.bound()) {
            String name = truncation == null ? "K" : truncation.name();
            throw new IllegalArgumentException("The run cannot be resumed: it had " + name + " = " + checkpoint.bound()
                    + ", and " + name + " is now " + bound() + ".");
        }
        restarts = checkpoint.restarts();
    }

    /** Raises the bound, after a chain has {@linkplain Exceeded exceeded} it. */
    void restart() {
        restarts = raise() ? restarts + 1 : MAX_RESTARTS;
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
    Outcome outcome(double loss) {
        if (truncation == null || loss <= TOLERABLE_LOSS) {
            return new Outcome(Optional.empty(), false);
        }
        String advice = WarningText.advice(
                truncation,
                "The posterior still reaches " + truncation.name()
                        + ", though that has been raised as far as it may be. Use priors that rule out "
                        + truncation.extreme() + ", or fix a larger " + truncation.name() + ".");
        String warning = String.format(
                Locale.ROOT,
                "%s = %d cuts off part of the posterior: it changes the log density of some draws by %.2g. %s",
                truncation.name(),
                bound(),
                loss,
                advice);
        return new Outcome(Optional.of(warning), !truncation.isFixed() && loss > DRIFTING_LOSS);
    }

    private boolean raise() {
        return truncation != null && truncation.raise();
    }
}

package org.muster.inference;

import java.io.Serial;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;

/** Keeps an objective's bound, if it has one, above the whole posterior. Only the run's own thread changes it. */
final class Headroom {
    /** What the bound did to the draws. */
    record Verdict(Optional<String> warning, boolean drifting) {}

    /** A chain has been where the bound matters, and the bound may yet rise. */
    static final class Exceeded extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    /** A loss matters if it changes the density at a draw by 1%. */
    private static final double TOLERABLE_LOSS = 0.01;

    /** A loss above this, at a bound that has risen all it may, shows a posterior that presses against any bound. */
    private static final double DRIFTING_LOSS = 0.1;

    /** Raises before sampling, and restarts after: together they allow a bound 128 times the first. */
    private static final int MAX_EARLY_RAISES = 4;

    private static final int MAX_RESTARTS = 3;

    private final Objective objective;
    private final @Nullable Truncation truncation;
    private int restarts;

    Headroom(Objective objective) {
        this.objective = objective;
        this.truncation = objective.truncation().orElse(null);
    }

    int bound() {
        return truncation == null ? 0 : truncation.bound();
    }

    int restarts() {
        return restarts;
    }

    /** Surveys the objective at a bound that costs nothing, even well outside the bulk of the posterior. */
    Survey surveyWithRoom() {
        Optional<Survey> survey = Survey.of(objective);
        for (int raises = 0; raises < MAX_EARLY_RAISES && mayRise(); raises++) {
            boolean roomy = survey.isPresent() && !survey.get().losesMoreThan(Truncation.NEGLIGIBLE_LOSS);
            if (roomy || !raise()) {
                break;
            }
            survey = Survey.of(objective);
        }
        return survey.orElseThrow(ImpossibleStartException::new);
    }

    /** Surveys the objective at the bound of a checkpoint. */
    Survey surveyAsAt(Checkpoint checkpoint) {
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
        return Survey.of(objective).orElseThrow(ImpossibleStartException::new);
    }

    /** Surveys the objective at the next bound, after a chain has {@linkplain Exceeded exceeded} this one. */
    Survey surveyHigher() {
        restarts = raise() ? restarts + 1 : MAX_RESTARTS;
        return Survey.of(objective).orElseThrow(ImpossibleStartException::new);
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
    Verdict verdict(double loss) {
        if (truncation == null || loss <= TOLERABLE_LOSS) {
            return new Verdict(Optional.empty(), false);
        }
        String advice = truncation.isFixed()
                ? BoundCheck.cure(truncation)
                : "The posterior still reaches " + truncation.name()
                        + ", though that has been raised as far as it may be. Use priors that rule out "
                        + truncation.extreme() + ", or fix a larger " + truncation.name() + "."
                        + BoundCheck.obstacle(truncation);
        String warning = String.format(
                Locale.ROOT,
                "%s = %d cuts off part of the posterior: it changes the log density of some draws by %.2g. %s",
                truncation.name(),
                bound(),
                loss,
                advice);
        return new Verdict(Optional.of(warning), !truncation.isFixed() && loss > DRIFTING_LOSS);
    }

    private boolean raise() {
        return truncation != null && truncation.raise();
    }
}

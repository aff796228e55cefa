package org.muster.analysis.internal.input;

import java.util.function.Predicate;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.models.Specification;
import org.muster.models.internal.registry.Families;

/**
 * How a task has its files read.
 *
 * @param threads the most that may read them, and build a model of them
 * @param isUsed tells by its name whether to keep a covariate's cells
 */
public record Reading(int threads, Predicate<String> isUsed, ProgressListener progress) {
    /** Keeps every column, which simulated data repeat. */
    public static Reading ofAllColumns(int threads, ProgressListener progress) {
        return new Reading(threads, _ -> true, progress);
    }

    /** Does the same on every core, for a task that has no engine. */
    public static Reading ofAllColumns(ProgressListener progress) {
        return ofAllColumns(Runtime.getRuntime().availableProcessors(), progress);
    }

    /** Returns a copy that keeps only what a model needs for anything but simulation. */
    public Reading onlyFor(Specification model) {
        return keeping(Families.named(model.family()).usedColumns(model));
    }

    public Reading keeping(Predicate<String> covariates) {
        return new Reading(threads, covariates, progress);
    }
}

package org.muster.models.capture;

import java.util.List;
import java.util.function.Predicate;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.Predictions;
import org.muster.models.Specification;
import org.muster.models.internal.capture.family.CaptureFamilies;
import org.muster.models.internal.spec.Keyword;

/**
 * Restores the {@link Predictions} of a capture model whose data are gone. With the model at hand, use {@link
 * CaptureModel#predictions()}. Survival is for one unit of time.
 */
public final class CapturePredictions {
    private CapturePredictions() {}

    /**
     * What predictions need to know of a study.
     *
     * @param strata as {@link CaptureModel#strata()} has them
     * @param intervals the lengths of the intervals between the occasions, which are all 1 unless the model was told. A
     *     live and dead model's last interval is not among them.
     * @param mayBeOfOccasions tells the names that are, or may be, covariates of the occasions
     */
    public record Layout(List<String> strata, List<Double> intervals, Predicate<String> mayBeOfOccasions) {
        /** Copies the lists. */
        public Layout {
            strata = List.copyOf(strata);
            intervals = List.copyOf(intervals);
        }
    }

    /**
     * Returns the parameters of a model that had this family, layout, codings and fixes, and no heterogeneity.
     *
     * @throws InputException if they do not belong together
     */
    public static Predictions of(Family family, Layout layout, List<Coding> codings, List<String> fixes) {
        return restore(Specification.of(Keyword.of(family)), layout, codings, fixes);
    }

    /**
     * Returns the parameters of a {@link Family#CLOSED} model.
     *
     * @param classes their number, which is read only for a mixture
     * @throws InputException if the arguments do not belong together
     */
    public static Predictions ofClosed(
            Heterogeneity heterogeneity, int classes, Layout layout, List<Coding> codings, List<String> fixes) {
        return restore(specification(Family.CLOSED, heterogeneity, classes), layout, codings, fixes);
    }

    /**
     * Returns the parameters of a {@link Family#ROBUST} model.
     *
     * @param classes their number, which is read only for a mixture
     * @throws InputException if the arguments do not belong together
     */
    public static Predictions ofRobust(
            Heterogeneity heterogeneity, int classes, Layout layout, List<Coding> codings, List<String> fixes) {
        return restore(specification(Family.ROBUST, heterogeneity, classes), layout, codings, fixes);
    }

    private static Specification specification(Family family, Heterogeneity heterogeneity, int classes) {
        Specification plain = Specification.of(Keyword.of(family)).with("heterogeneity", heterogeneity);
        return heterogeneity == Heterogeneity.MIXTURE ? plain.with("classes", classes) : plain;
    }

    private static Predictions restore(Specification model, Layout layout, List<Coding> codings, List<String> fixes) {
        return CaptureFamilies.named(model.family())
                .predictions(model.withFixes(fixes.toArray(String[]::new)), codings, layout);
    }
}

package org.muster.models.capture;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.Predictions;
import org.muster.models.internal.capture.Periods;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.SlotShape;
import org.muster.models.internal.predict.FittedFormulas;
import org.muster.models.internal.predict.ModelPredictions;
import org.muster.models.internal.predict.PredictionTarget;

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
        // These have every parameter between them, and one that the model lacked has neither a coding nor a fix.
        Stream<Slot> own = Stream.of(false, true)
                .map(isPerCapita -> new Variant(Emigration.MARKOV, null, null, false, isPerCapita))
                .flatMap(variant ->
                        family.describe(layout.strata, new Periods(layout.intervals), variant).slots().stream());
        Stream<Slot> ofDrift = Arrays.stream(DriftLaw.values())
                .filter(_ -> family == Family.CJS)
                .flatMap(law -> law.steps().slots(new double[3]).stream());
        Map<String, Slot> byName = new LinkedHashMap<>();
        Stream.concat(own, ofDrift).forEach(slot -> byName.putIfAbsent(slot.name(), slot));
        return of(List.copyOf(byName.values()), layout, codings, fixes);
    }

    /**
     * Returns the parameters of a {@link Family#CLOSED} model.
     *
     * @param classes their number, which is read only for a mixture
     * @throws InputException if the arguments do not belong together
     */
    public static Predictions ofClosed(
            Heterogeneity heterogeneity, int classes, Layout layout, List<Coding> codings, List<String> fixes) {
        return within(Family.CLOSED, heterogeneity, classes, layout, codings, fixes);
    }

    /**
     * Returns the parameters of a {@link Family#ROBUST} model.
     *
     * @param classes their number, which is read only for a mixture
     * @throws InputException if the arguments do not belong together
     */
    public static Predictions ofRobust(
            Heterogeneity heterogeneity, int classes, Layout layout, List<Coding> codings, List<String> fixes) {
        return within(Family.ROBUST, heterogeneity, classes, layout, codings, fixes);
    }

    private static Predictions within(
            Family family,
            Heterogeneity heterogeneity,
            int classes,
            Layout layout,
            List<Coding> codings,
            List<String> fixes) {
        var variant = new Variant(
                family == Family.ROBUST ? Emigration.MARKOV : null,
                heterogeneity,
                heterogeneity == Heterogeneity.MIXTURE ? classes : null,
                false,
                false);
        variant.requireOf(family);
        return of(
                family.describe(layout.strata, new Periods(layout.intervals), variant)
                        .slots(),
                layout,
                codings,
                fixes);
    }

    static Predictions of(List<Slot> slots, Layout layout, List<Coding> codings, List<String> fixes) {
        var model = new FittedFormulas(codings, fixes);
        List<PredictionTarget> targets = slots.stream()
                .map(slot -> new SlotShape(slot, layout.strata, layout.intervals, layout.mayBeOfOccasions))
                .flatMap(shape -> shape.target(model).stream())
                .toList();
        model.requireAmong(targets);
        return new ModelPredictions(targets);
    }
}

package org.muster.models.capture;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.Occasions;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.data.internal.histories.OccasionRows;
import org.muster.models.Coding;
import org.muster.models.Predictions;
import org.muster.models.internal.capture.Alphabet;
import org.muster.models.internal.capture.Calendar;
import org.muster.models.internal.capture.Covariates;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.Measurements;
import org.muster.models.internal.capture.Populations;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.Study;
import org.muster.models.internal.capture.SuperPopulation;
import org.muster.models.internal.design.ParameterFormulas;

/** All that makes a capture model but its histories, so that it can be applied to simulated ones too. */
@SuppressWarnings("ArrayRecordComponent")
record Specification(
        Family family,
        ParameterFormulas requests,
        List<String> fixes,
        double[] intervals,
        @Nullable Occasions occasions,
        @Nullable String population,
        Variant variant,
        @Nullable Drift drift) {
    Specification {
        variant.requireOf(family);
        if (population != null && family != Family.JS && family != Family.CLOSED && family != Family.ROBUST) {
            throw new InputException(
                    "Only the js, closed and robust models have populations. In the others, use that column in the formulas.");
        }
    }

    Specification codedAs(List<Coding> codings) {
        return new Specification(
                family, requests.withCodings(codings), fixes, intervals, occasions, population, variant, drift);
    }

    /** Applies it to histories, and to the measurements of any drifting covariate if those were simulated too. */
    Study study(HistoryRows histories, Alphabet alphabet, @Nullable Measurements simulated) {
        if (family == Family.CLOSED && alphabet.occasions() < 2) {
            throw new InputException(
                    histories.table().source()
                            + ": the histories have one occasion, which cannot show how many animals were missed. The closed model needs at least two.");
        }
        Calendar calendar =
                family == Family.ROBUST ? Calendar.ofPeriods(alphabet, intervals) : new Calendar(alphabet, intervals);
        Covariates covariates =
                new Covariates(histories.table(), occasions == null ? null : OccasionRows.of(occasions), calendar);
        Study.Data data = new Study.Data(histories, alphabet, calendar, covariates, population);
        Description description = drift == null
                ? family.describe(alphabet.strata(), calendar.periods(), variant)
                : drift.describe(data, simulated);
        requests.requireAmong(description.slots().stream().map(Slot::name).toList(), family::hint);
        return new Study(
                data,
                description,
                requests,
                description instanceof SuperPopulation open ? new Populations(open, false, data, population) : null);
    }

    boolean isGridFixed() {
        return drift != null && drift.points() != null;
    }

    Predictions predictions(Study study) {
        List<Double> between = IntStream.range(0, study.data().calendar().occasions() - 1)
                .mapToObj(t -> intervals.length == 0 ? 1 : intervals[t])
                .toList();
        var layout = new CapturePredictions.Layout(
                study.data().alphabet().strata(),
                between,
                name -> occasions != null && OccasionRows.of(occasions).table().has(name));
        return CapturePredictions.of(
                study.description().slots(), layout, study.coefficients().codings(), fixes);
    }

    /**
     * Returns a study with N summed out, if it has one of which the user has asked nothing, and else the same study.
     */
    Study toSample(Study study) {
        if (study.description() instanceof SuperPopulation open
                && !open.isConditional()
                && !requests.mentions(SuperPopulation.NEVER_CAUGHT.name())) {
            return new Study(
                    study.data(), study.description(), requests, new Populations(open, true, study.data(), population));
        }
        return study;
    }
}

package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.models.capture.Heterogeneity;
import org.muster.models.internal.capture.Alphabet;
import org.muster.models.internal.capture.Calendar;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.History;
import org.muster.models.internal.capture.Periods;
import org.muster.models.internal.capture.Plan;
import org.muster.models.internal.capture.Protocol;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.SuperPopulation;
import org.muster.models.internal.capture.Walk;

/** A closed population: every animal is there at every occasion, unless it is lost on capture. */
record Closed(Surveys surveys, boolean isConditional) implements Description, SuperPopulation {
    static final CaptureFamily FAMILY =
            new CaptureFamily(
                    "closed",
                    "closed population",
                    Protocol.CAPTURES,
                    CaptureOptions.POPULATION,
                    CaptureOptions.HETEROGENEITY,
                    CaptureOptions.CLASSES,
                    CaptureOptions.CONDITIONAL) {
                @Override
                Description structure(List<String> strata, Periods periods, CaptureOptions options) {
                    Surveys surveys = options.heterogeneity() == Heterogeneity.BETA
                            ? new Urn(periods.occasions())
                            : new Trapping(Classes.of(options, periods.occasions()));
                    return new Closed(surveys, options.has(CaptureOptions.CONDITIONAL));
                }

                @Override
                Calendar calendar(Alphabet alphabet, List<Double> intervals) {
                    if (alphabet.occasions() < 2) {
                        throw new InputException(
                                alphabet.histories().table().source() + ": the histories have one occasion, which"
                                        + " cannot show how many animals were missed. The closed model needs at least two.");
                    }
                    return super.calendar(alphabet, intervals);
                }

                @Override
                public String title() {
                    return "Closed-population model";
                }

                @Override
                public String conditionedOn(CaptureOptions options) {
                    return options.has(CaptureOptions.CONDITIONAL) ? "any capture" : "nothing";
                }

                @Override
                public AbundanceKind abundance() {
                    return AbundanceKind.CLOSED;
                }

                @Override
                String hint(String parameter) {
                    return parameter.equals("rho")
                            ? "It needs ‹heterogeneity beta›."
                            : Trapping.HINTS.getOrDefault(parameter, super.hint(parameter));
                }
            };

    @Override
    public List<String> states() {
        return surveys.states();
    }

    @Override
    public List<Slot> slots() {
        return isConditional
                ? surveys.slots()
                : Stream.concat(surveys.slots().stream(), Stream.of(NEVER_CAUGHT))
                        .toList();
    }

    @Override
    public void walk(History history, Walk walk) {
        surveys.walk(history::at, 0, history.end(), walk);
    }

    @Override
    public void plan(History history, Plan plan) {
        plan.from(0, List.of(History.CAUGHT, History.MISSED));
    }

    /** Every survey is a trial of the animal, whether or not it has yet been caught. */
    @Override
    public int sampleSize(History history) {
        return (int) IntStream.rangeClosed(0, history.end())
                .filter(t -> history.at(t) != History.NOT_SURVEYED)
                .count();
    }

    @Override
    public void walkAnyCapture(History neverCaught, Walk walk) {
        surveys.walkAnyCapture(neverCaught, 0, neverCaught.end(), walk);
    }

    @Override
    public boolean isClosed() {
        return true;
    }
}

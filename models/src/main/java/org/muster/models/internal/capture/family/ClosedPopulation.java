package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.models.capture.Heterogeneity;
import org.muster.models.internal.capture.histories.Alphabet;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.capture.histories.PrimaryPeriods;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SuperPopulation;

/** A closed population: every animal is there at every occasion, unless it is lost on capture. */
record ClosedPopulation(ClosedCaptures surveys, boolean isConditional) implements SuperPopulation {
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
                ModelStructure structure(List<String> strata, PrimaryPeriods periods, CaptureOptions options) {
                    ClosedCaptures surveys = options.heterogeneity() == Heterogeneity.BETA
                            ? new BetaBinomialCapture(periods.occasions())
                            : new LatentClassCapture(LatentClasses.of(options, periods.occasions()));
                    return new ClosedPopulation(surveys, options.has(CaptureOptions.CONDITIONAL));
                }

                @Override
                OccasionTimes times(Alphabet alphabet, List<Double> intervals) {
                    if (alphabet.occasions() < 2) {
                        throw new InputException(
                                alphabet.histories().table().source() + ": the histories have one occasion, which"
                                        + " cannot show how many animals were missed. The closed model needs at least two.");
                    }
                    return super.times(alphabet, intervals);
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
                            : LatentClassCapture.HINTS.getOrDefault(parameter, super.hint(parameter));
                }
            };

    @Override
    public List<String> states() {
        return surveys.states();
    }

    @Override
    public List<ParameterSpec> parameters() {
        return isConditional
                ? surveys.parameters()
                : Stream.concat(surveys.parameters().stream(), Stream.of(NEVER_CAUGHT))
                        .toList();
    }

    @Override
    public void stages(History history, StageSequence chain) {
        surveys.stages(history::at, 0, history.end(), chain);
    }

    @Override
    public void sampleSpace(History history, SampleSpace space) {
        space.from(0, List.of(History.CAUGHT, History.MISSED));
    }

    /** Every survey is a trial of the animal, whether or not it has yet been caught. */
    @Override
    public int sampleSize(History history) {
        return (int) IntStream.rangeClosed(0, history.end())
                .filter(t -> history.at(t) != History.NOT_SURVEYED)
                .count();
    }

    @Override
    public void anyCaptureStages(History neverCaught, StageSequence chain) {
        surveys.anyCaptureStages(neverCaught, 0, neverCaught.end(), chain);
    }

    @Override
    public boolean isClosed() {
        return true;
    }
}

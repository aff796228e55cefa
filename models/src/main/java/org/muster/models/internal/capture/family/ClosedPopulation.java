package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.stream.Stream;
import org.muster.models.capture.Heterogeneity;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SuperPopulation;
import org.muster.models.internal.spec.ModelFamily.AbundanceKind;

/** A closed population: every animal is there at every occasion, unless it is lost on capture. */
record ClosedPopulation(ClosedCaptures surveys, boolean isConditional) implements SuperPopulation {
    static final CaptureFamily FAMILY = new CaptureFamily.Builder("closed", "closed population")
            .title("Closed-population model")
            .conditionedOn("nothing")
            .abundance(AbundanceKind.CLOSED)
            .accepts(CaptureOptions.HETEROGENEITY, CaptureOptions.CLASSES, CaptureOptions.CONDITIONAL)
            .hints(LatentClassCapture.HINTS)
            .hint("rho", "It needs ‹heterogeneity beta›.")
            .build((_, periods, options) -> new ClosedPopulation(
                    captures(periods.occasions(), options), options.has(CaptureOptions.CONDITIONAL)));

    private static ClosedCaptures captures(int occasions, CaptureOptions options) {
        return options.heterogeneity() == Heterogeneity.BETA
                ? new BetaBinomialCapture(occasions)
                : new LatentClassCapture(LatentClasses.of(options, occasions), 0, Stage::atOccasion);
    }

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
        return (int) history.surveys(0, history.end()).count();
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

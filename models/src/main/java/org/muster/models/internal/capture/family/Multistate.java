package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.models.internal.capture.drift.DriftProcess;
import org.muster.models.internal.capture.drift.DriftingCjs;
import org.muster.models.internal.capture.drift.DriftingCovariate;
import org.muster.models.internal.capture.drift.Measurements;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.PrimaryPeriods;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.capture.parameters.CaptureData;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;

/** The multistate model, conditional on first capture. With no strata it is the Cormack-Jolly-Seber model. */
final class Multistate implements ModelStructure {
    static final CaptureFamily CJS =
            new CaptureFamily("cjs", "Cormack-Jolly-Seber", Protocol.CAPTURES, CaptureOptions.DRIFTING) {
                @Override
                ModelStructure structure(List<String> strata, PrimaryPeriods periods, CaptureOptions options) {
                    return new Multistate(List.of(), "Phi");
                }

                @Override
                ModelStructure structure(CaptureData data, CaptureOptions options, @Nullable Measurements simulated) {
                    String name = CaptureOptions.DRIFTING
                            .textIn(options.specification())
                            .orElse(null);
                    if (name == null) {
                        return super.structure(data, options, simulated);
                    }
                    Measurements measurements = simulated == null ? Measurements.read(name, data) : simulated;
                    var covariate = DriftingCovariate.of(measurements, DriftProcess.of(options.law()), data);
                    Optional<Integer> points = CaptureOptions.GRID.wholeIn(options.specification());
                    return new DriftingCjs(points.map(covariate::with).orElse(covariate), points.isPresent());
                }

                @Override
                public String title() {
                    return "Cormack-Jolly-Seber model";
                }

                @Override
                public boolean hasContingencyTests() {
                    return true;
                }

                @Override
                String hint(String parameter) {
                    return switch (parameter) {
                        case "drift" -> "It needs a ‹drifting› covariate, with a random walk.";
                        case "Linf", "k" -> "It needs a ‹drifting› covariate, and ‹law von-bertalanffy›.";
                        case "sigma" -> "It needs a ‹drifting› covariate.";
                        default -> super.hint(parameter);
                    };
                }
            };

    static final CaptureFamily FAMILY =
            new CaptureFamily("multistate", "survival and movement between strata", Protocol.STRATA) {
                @Override
                ModelStructure structure(List<String> strata, PrimaryPeriods periods, CaptureOptions options) {
                    return new Multistate(strata, "S");
                }
            };

    private final StratumStages strata;
    private final Stage release = Stage.atOccasion((stratum, matrix) -> matrix.set(0, stratum));
    private final Stage capture;

    private Multistate(List<String> names, String survivalName) {
        strata = new StratumStages(names, survivalName, false);
        capture = Stage.atOccasion(strata::capture);
    }

    @Override
    public List<String> states() {
        return strata.states();
    }

    @Override
    public List<ParameterSpec> parameters() {
        return strata.parameters();
    }

    @Override
    public void stages(History history, StageSequence chain) {
        chain.add(release, history.first(), history.at(history.first()));
        for (int t = history.first(); t < history.end(); t++) {
            strata.interval(chain, t);
            chain.add(capture, t + 1, history.at(t + 1));
        }
    }

    @Override
    public void sampleSpace(History history, SampleSpace space) {
        space.from(history.first() + 1, strata.codesAnd(History.MISSED));
    }
}

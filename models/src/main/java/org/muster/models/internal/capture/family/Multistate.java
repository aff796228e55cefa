package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.models.internal.capture.CaptureData;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.DriftingCovariate;
import org.muster.models.internal.capture.History;
import org.muster.models.internal.capture.Measurements;
import org.muster.models.internal.capture.Periods;
import org.muster.models.internal.capture.Plan;
import org.muster.models.internal.capture.Protocol;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.Stage;
import org.muster.models.internal.capture.StepLaw;
import org.muster.models.internal.capture.Walk;

/** The multistate model, conditional on first capture. With no strata it is the Cormack-Jolly-Seber model. */
final class Multistate implements Description {
    static final CaptureFamily CJS =
            new CaptureFamily("cjs", "Cormack-Jolly-Seber", Protocol.CAPTURES, CaptureOptions.DRIFTING) {
                @Override
                Description structure(List<String> strata, Periods periods, CaptureOptions options) {
                    return new Multistate(List.of(), "Phi");
                }

                @Override
                Description structure(CaptureData data, CaptureOptions options, @Nullable Measurements simulated) {
                    String name = CaptureOptions.DRIFTING
                            .textIn(options.specification())
                            .orElse(null);
                    if (name == null) {
                        return super.structure(data, options, simulated);
                    }
                    Measurements measurements = simulated == null ? Measurements.read(name, data) : simulated;
                    var covariate = DriftingCovariate.of(measurements, StepLaw.of(options.law()), data);
                    Optional<Integer> points = CaptureOptions.GRID.wholeIn(options.specification());
                    return new Drifting(points.map(covariate::with).orElse(covariate), points.isPresent());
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
                Description structure(List<String> strata, Periods periods, CaptureOptions options) {
                    return new Multistate(strata, "S");
                }
            };

    private final Strata strata;
    private final Stage release = Stage.atOccasion((stratum, matrix) -> matrix.set(0, stratum));
    private final Stage capture;

    private Multistate(List<String> names, String survivalName) {
        strata = new Strata(names, survivalName, false);
        capture = Stage.atOccasion(strata::capture);
    }

    @Override
    public List<String> states() {
        return strata.states();
    }

    @Override
    public List<Slot> slots() {
        return strata.slots();
    }

    @Override
    public void walk(History history, Walk walk) {
        walk.through(release, history.first(), history.at(history.first()));
        for (int t = history.first(); t < history.end(); t++) {
            strata.interval(walk, t);
            walk.through(capture, t + 1, history.at(t + 1));
        }
    }

    @Override
    public void plan(History history, Plan plan) {
        plan.from(history.first() + 1, strata.codesAnd(History.MISSED));
    }
}

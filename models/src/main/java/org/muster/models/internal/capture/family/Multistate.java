package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;

/** The multistate model, conditional on first capture. With no strata it is the Cormack-Jolly-Seber model. */
final class Multistate implements ModelStructure {
    static final CaptureFamily CJS = new CaptureFamily.Builder("cjs", "Cormack-Jolly-Seber")
            .title("Cormack-Jolly-Seber model")
            .accepts(CaptureOptions.DRIFTING)
            .hint("drift", "It needs a ‹drifting› covariate, with a random walk.")
            .hint("Linf", "It needs a ‹drifting› covariate, and ‹law von-bertalanffy›.")
            .hint("k", "It needs a ‹drifting› covariate, and ‹law von-bertalanffy›.")
            .hint("sigma", "It needs a ‹drifting› covariate.")
            .hasContingencyTests()
            .build((_, _, _) -> new Multistate(List.of(), "Phi"));

    static final CaptureFamily FAMILY = new CaptureFamily.Builder("multistate", "survival and movement between strata")
            .protocol(Protocol.STRATA)
            .build((strata, _, _) -> new Multistate(strata, "S"));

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

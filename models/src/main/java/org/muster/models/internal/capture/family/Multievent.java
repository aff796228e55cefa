package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/** The multistate model in which a caught animal's stratum may go unrecorded, at its first capture too. */
final class Multievent implements ModelStructure {
    static final CaptureFamily FAMILY = new CaptureFamily.Builder("multievent", "strata that may go unrecorded")
            .protocol(Protocol.UNCERTAIN_STRATA)
            .conditionedOn("time of first capture")
            .build((strata, _, _) -> new Multievent(strata));

    private final StratumStages strata;
    private final ParameterSpec recorded;
    private final ParameterSpec firstStratum;
    private final Stage begin = Stage.between((_, matrix) -> begin(matrix));
    private final Stage capture;
    private final Stage note = Stage.atOccasion(this::note);

    private Multievent(List<String> names) {
        strata = new StratumStages(names, "S", false);
        recorded = new ParameterSpec("delta", "stratum recorded", Kind.PROBABILITY, names.size(), 0, 0.7);
        firstStratum = new ParameterSpec("pi", "stratum at first capture", Kind.STRATUM, names.size(), 0, 0.5);
        capture = Stage.between(strata::capture);
    }

    @Override
    public List<String> states() {
        return strata.states();
    }

    @Override
    public List<ParameterSpec> parameters() {
        return strata.parameters(recorded, firstStratum);
    }

    @Override
    public void stages(History history, StageSequence chain) {
        chain.add(begin, history.first(), 0);
        chain.add(note, history.first(), history.at(history.first()));
        for (int t = history.first(); t < history.end(); t++) {
            strata.interval(chain, t);
            chain.add(capture, t + 1, history.at(t + 1));
            chain.add(note, t + 1, history.at(t + 1));
        }
    }

    @Override
    public void sampleSpace(History history, SampleSpace space) {
        space.at(history.first(), strata.codesAnd(History.UNKNOWN_STRATUM));
        space.from(history.first() + 1, strata.codesAnd(History.UNKNOWN_STRATUM, History.MISSED));
    }

    private void begin(SymbolicMatrix matrix) {
        for (int s = 0; s < strata.count; s++) {
            matrix.set(0, s, firstStratum.of(0, s));
        }
    }

    private void note(int seen, SymbolicMatrix matrix) {
        for (int s = 0; s < strata.count; s++) {
            if (!History.isCapture(seen)) {
                matrix.set(s, s);
            } else if (seen == s || seen == History.UNKNOWN_STRATUM) {
                matrix.set(s, s, seen == s ? recorded.yes(s) : recorded.no(s));
            }
        }
        strata.keepOthers(matrix);
    }
}

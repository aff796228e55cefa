package org.muster.models.internal.capture.family;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.PrimaryPeriods;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.capture.parameters.MatrixFactor;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SuperPopulation;
import org.muster.models.internal.capture.structure.SymbolicMatrix;
import org.muster.models.internal.spec.ModelFamily.AbundanceKind;

/** The Jolly-Seber model with a super-population: every animal enters at some occasion, in some stratum. */
final class JollySeber implements SuperPopulation {
    static final CaptureFamily FAMILY = new CaptureFamily.Builder("js", "Jolly-Seber with a super-population")
            .title("Jolly-Seber model")
            .protocol(Protocol.STRATA)
            .conditionedOn("nothing")
            .abundance(AbundanceKind.BY_OCCASION)
            .accepts(CaptureOptions.PER_CAPITA)
            .hint("f", "It needs ‹per-capita›.")
            .hint("pent", "With ‹per-capita›, the birth rate f takes its place.")
            .hasContingencyTests()
            .build(JollySeber::new);

    private final StratumStages strata;
    private final int occasions;
    private final List<ParameterSpec> parameters;

    /** The share of the super-population that enters at an occasion, in a stratum. */
    private final BiFunction<Integer, Integer, MatrixFactor> entry;

    private final Stage begin;
    private final Stage enter = Stage.between(this::enter);
    private final Stage capture;
    private final Stage remove;
    private final Stage countRemoved;

    private JollySeber(List<String> names, PrimaryPeriods periods, CaptureOptions options) {
        occasions = periods.occasions();
        strata = new StratumStages(names, "Phi", true);
        parameters = new ArrayList<>(strata.parameters());
        if (options.has(CaptureOptions.PER_CAPITA)) {
            var births = new PerCapitaEntry(strata, names.size(), occasions);
            parameters.addAll(births.parameters());
            entry = births::of;
        } else {
            var pent = new ParameterSpec("pent", "entry", Kind.ENTRY, names.size(), 0, 0.3);
            parameters.add(pent);
            entry = pent::of;
        }
        parameters.add(NEVER_CAUGHT);
        begin = Stage.between((_, matrix) -> matrix.set(0, strata.outside));
        capture = Stage.atOccasion(strata::capture);
        remove = Stage.atOccasion(strata::remove);
        countRemoved = Stage.between((_, matrix) -> matrix.set(strata.dead, strata.dead));
    }

    @Override
    public List<String> states() {
        return strata.states();
    }

    @Override
    public List<ParameterSpec> parameters() {
        return parameters;
    }

    @Override
    public void stages(History history, StageSequence chain) {
        chain.add(begin, 0, 0);
        for (int t = 0; t <= history.end(); t++) {
            if (t > 0) {
                strata.interval(chain, t - 1);
            }
            chain.add(enter, t, t);
            chain.add(capture, t, history.at(t));
        }
    }

    @Override
    public void sampleSpace(History history, SampleSpace space) {
        space.from(0, strata.codesAnd(History.MISSED));
    }

    /** The state of the dead holds those who have been caught instead, and at the end it alone counts. */
    @Override
    public void anyCaptureStages(History neverCaught, StageSequence chain) {
        chain.add(begin, 0, 0);
        for (int t = 0; t < occasions; t++) {
            if (t > 0) {
                strata.intervalWithoutTheDead(chain, t - 1);
            }
            chain.add(enter, t, t);
            chain.add(remove, t, neverCaught.at(t));
        }
        chain.add(countRemoved, 0, 0);
    }

    /** Entry probabilities are not conditional on still being outside, so waiting has weight 1 until time runs out. */
    private void enter(int occasion, SymbolicMatrix matrix) {
        for (int s = 0; s < strata.count; s++) {
            matrix.set(s, s);
            matrix.set(strata.outside, s, entry.apply(occasion, s));
        }
        matrix.set(strata.dead, strata.dead);
        if (occasion < occasions - 1) {
            matrix.set(strata.outside, strata.outside);
        }
    }
}

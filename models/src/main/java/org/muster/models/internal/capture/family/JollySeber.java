package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.stream.Stream;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.PrimaryPeriods;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SuperPopulation;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/** The Jolly-Seber model with a super-population: every animal enters at some occasion, in some stratum. */
final class JollySeber implements SuperPopulation {
    static final CaptureFamily FAMILY =
            new CaptureFamily(
                    "js",
                    "Jolly-Seber with a super-population",
                    Protocol.STRATA,
                    CaptureOptions.POPULATION,
                    CaptureOptions.PER_CAPITA) {
                @Override
                ModelStructure structure(List<String> strata, PrimaryPeriods periods, CaptureOptions options) {
                    return new JollySeber(strata, periods.occasions(), options.has(CaptureOptions.PER_CAPITA));
                }

                @Override
                public String title() {
                    return "Jolly-Seber model";
                }

                @Override
                public String conditionedOn(CaptureOptions options) {
                    return "nothing";
                }

                @Override
                public AbundanceKind abundance() {
                    return AbundanceKind.BY_OCCASION;
                }

                @Override
                public boolean hasContingencyTests() {
                    return true;
                }

                @Override
                String hint(String parameter) {
                    return switch (parameter) {
                        case "f" -> "It needs ‹per-capita›.";
                        case "pent" -> "With ‹per-capita›, the birth rate f takes its place.";
                        default -> super.hint(parameter);
                    };
                }
            };

    private final StratumStages strata;
    private final int occasions;
    private final EntryProbabilities entry;
    private final Stage begin;
    private final Stage enter = Stage.between(this::enter);
    private final Stage capture;
    private final Stage remove;
    private final Stage countRemoved;

    /** Takes at least one stratum, and whether births or entry is the parameter. */
    private JollySeber(List<String> names, int occasions, boolean isPerCapita) {
        this.occasions = occasions;
        strata = new StratumStages(names, "Phi", true);
        entry = isPerCapita
                ? new PerCapitaEntry(strata, names.size(), occasions)
                : new EntryProbabilities.Free(new ParameterSpec("pent", "entry", Kind.ENTRY, names.size(), 0, 0.3));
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
        return strata.parameters(Stream.concat(entry.parameters().stream(), Stream.of(NEVER_CAUGHT))
                .toArray(ParameterSpec[]::new));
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
            matrix.set(strata.outside, s, entry.of(occasion, s));
        }
        matrix.set(strata.dead, strata.dead);
        if (occasion < occasions - 1) {
            matrix.set(strata.outside, strata.outside);
        }
    }
}

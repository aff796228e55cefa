package org.muster.models.internal.capture.family;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.models.capture.Emigration;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.PrimaryPeriods;
import org.muster.models.internal.capture.histories.PrimaryPeriods.Period;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.ClosedPeriods;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;
import org.muster.models.internal.spec.ModelFamily.AbundanceKind;

/**
 * Pollock's robust design, given that each animal was caught in its first primary period. Within a period the animals
 * that are present go through {@link LatentClassCapture}. Between periods they survive, forget their captures and their
 * class, and then may leave or return. A state is reported once for each period, at its end.
 */
final class RobustDesign implements ClosedPeriods {
    static final CaptureFamily FAMILY = new CaptureFamily.Builder("robust", "Pollock's robust design")
            .title("Robust-design model")
            .conditionedOn("capture in the first period")
            .abundance(AbundanceKind.BY_PRIMARY_PERIOD)
            .emigration(Emigration.RANDOM)
            .accepts(CaptureOptions.HETEROGENEITY, CaptureOptions.CLASSES)
            .hints(LatentClassCapture.HINTS)
            .hint("GammaDoublePrime", "It needs random or markov emigration.")
            .hint("GammaPrime", "It needs markov emigration.")
            .build((_, periods, options) -> new RobustDesign(periods, options));

    /** Between periods this state holds all the animals that are present, since a period begins from it. */
    private static final int PRESENT = 0;

    /** The symbols of an animal's first interval, at whose start it cannot be away, and of the others. */
    private static final int FIRST = 0;

    private static final int LATER = 1;

    private final PrimaryPeriods periods;
    private final Emigration emigration;
    private final LatentClassCapture captures;
    private final List<String> states;
    private final int dead;
    private final int away;

    private final ParameterSpec survival = new ParameterSpec("S", "survival", ParameterSpec.Kind.SURVIVAL, 0, 0, 0.7);
    private final ParameterSpec leaving;
    private final ParameterSpec stayingAway =
            new ParameterSpec("GammaPrime", "stays away", ParameterSpec.Kind.PROBABILITY, 0, 1, 0.3);

    private final Stage survive = Stage.between((_, matrix) -> survive(matrix));
    private final Stage move = Stage.between(this::move);
    private final Stage endFirstPeriod;
    private final Stage endPeriod = Stage.atOccasion((_, matrix) -> matrix.keep(0, states().size()));

    private RobustDesign(PrimaryPeriods periods, CaptureOptions options) {
        this.periods = periods;
        emigration = options.emigration();
        if (emigration == Emigration.PERMANENT) {
            throw new InputException("The robust model cannot tell permanent emigration from death."
                    + " Choose none, random or markov.");
        }
        List<String> absent = emigration == Emigration.NONE ? List.of("dead") : List.of("dead", "away");
        captures = new LatentClassCapture(LatentClasses.of(options, periods.longest()), absent.size(), Stage::between);
        states = Stream.concat(captures.states("uncaught", "caught").stream(), absent.stream())
                .toList();
        dead = states.size() - absent.size();
        away = dead + 1;
        leaving = ParameterSpec.probability(
                "GammaDoublePrime", emigration == Emigration.MARKOV ? "goes away" : "is away", 0.2);
        endFirstPeriod = Stage.atOccasion((_, matrix) -> captures.keepMarked(matrix));
    }

    @Override
    public List<String> states() {
        return states;
    }

    @Override
    public List<ParameterSpec> parameters() {
        List<ParameterSpec> specs = new ArrayList<>(List.of(survival));
        if (emigration != Emigration.NONE) {
            specs.add(leaving);
        }
        if (emigration == Emigration.MARKOV) {
            specs.add(stayingAway);
        }
        specs.addAll(captures.parameters());
        return List.copyOf(specs);
    }

    @Override
    public void stages(History history, StageSequence chain) {
        List<Period> lived = periods.between(history.first(), history.end());
        for (int k = 0; k < lived.size(); k++) {
            Period period = lived.get(k);
            if (k > 0) {
                chain.add(survive, period.first() - 1, 0);
            }
            if (k > 0 && emigration != Emigration.NONE) {
                chain.add(move, period.first() - 1, k == 1 ? FIRST : LATER);
            }
            captures.stages(history::at, period.first(), Math.min(period.last(), history.end()), chain);
            chain.add(k == 0 ? endFirstPeriod : endPeriod, period.first(), 0);
        }
    }

    @Override
    public void sampleSpace(History history, SampleSpace space) {
        space.from(periods.at(history.first()).first(), List.of(History.CAUGHT, History.MISSED));
    }

    @Override
    public void anyCaptureStages(History history, Period period, StageSequence chain) {
        captures.anyCaptureStages(history, period.first(), period.last(), chain);
    }

    @Override
    public void noCaptureStages(History history, Period period, StageSequence chain) {
        captures.stages(
                t -> history.isCaught(t) ? History.MISSED : history.at(t), period.first(), period.last(), chain);
        chain.add(endPeriod, period.first(), 0);
    }

    private void survive(SymbolicMatrix matrix) {
        for (int state = 0; state < states.size(); state++) {
            if (state == dead) {
                matrix.set(dead, dead);
            } else {
                matrix.set(state, state == away ? away : PRESENT, survival.yes());
                matrix.set(state, dead, survival.no());
            }
        }
    }

    private void move(int which, SymbolicMatrix matrix) {
        move(PRESENT, leaving, matrix);
        if (which == LATER) {
            move(away, emigration == Emigration.MARKOV ? stayingAway : leaving, matrix);
        }
        matrix.set(dead, dead);
    }

    private void move(int from, ParameterSpec beingAway, SymbolicMatrix matrix) {
        matrix.set(from, away, beingAway.yes());
        matrix.set(from, PRESENT, beingAway.no());
    }
}

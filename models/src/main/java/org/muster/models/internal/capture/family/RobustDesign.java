package org.muster.models.internal.capture.family;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.models.capture.Emigration;
import org.muster.models.internal.capture.histories.Alphabet;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.capture.histories.PrimaryPeriods;
import org.muster.models.internal.capture.histories.PrimaryPeriods.Period;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.ClosedPeriods;
import org.muster.models.internal.capture.structure.ConditionalStructure;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/**
 * Pollock's robust design, given that each animal was caught in its first primary period. Within a period the animals
 * that are present go through {@link LatentClassCapture}. Between periods they survive, forget their captures and their
 * class, and then may leave or return. A state is reported once for each period, at its end.
 */
final class RobustDesign implements ModelStructure, ConditionalStructure, ClosedPeriods {
    static final CaptureFamily FAMILY =
            new CaptureFamily(
                    "robust",
                    "Pollock's robust design",
                    Protocol.CAPTURES,
                    CaptureOptions.POPULATION,
                    CaptureOptions.HETEROGENEITY,
                    CaptureOptions.CLASSES,
                    CaptureOptions.EMIGRATION) {
                @Override
                ModelStructure structure(List<String> strata, PrimaryPeriods periods, CaptureOptions options) {
                    if (options.emigration() == Emigration.PERMANENT) {
                        throw new InputException(
                                "The robust model cannot tell permanent emigration from death. Choose none, random or markov.");
                    }
                    return new RobustDesign(
                            periods, LatentClasses.of(options, periods.longest()), options.emigration());
                }

                @Override
                OccasionTimes times(Alphabet alphabet, List<Double> intervals) {
                    if (intervals.stream().noneMatch(length -> length == 0)) {
                        throw new InputException(
                                "The robust model needs intervals of 0, between the occasions of each primary"
                                        + " period. For two periods of three occasions, give ‹intervals 0,0,1,0,0›. If each period has"
                                        + " only one occasion, fit cjs or js.");
                    }
                    OccasionTimes times = new OccasionTimes(alphabet, intervals, true);
                    if (times.periods().all().size() == 1) {
                        throw new InputException(
                                "Every interval is 0, so there is only one primary period. Give the time"
                                        + " between the periods, as in ‹intervals 0,0,1,0,0›, or fit closed.");
                    }
                    return times;
                }

                @Override
                public String title() {
                    return "Robust-design model";
                }

                @Override
                public String conditionedOn(CaptureOptions options) {
                    return "capture in the first period";
                }

                @Override
                public AbundanceKind abundance() {
                    return AbundanceKind.BY_PRIMARY_PERIOD;
                }

                @Override
                String hint(String parameter) {
                    return switch (parameter) {
                        case "GammaDoublePrime" -> "It needs random or markov emigration.";
                        case "GammaPrime" -> "It needs markov emigration.";
                        default -> LatentClassCapture.HINTS.getOrDefault(parameter, super.hint(parameter));
                    };
                }
            };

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
    private final Stage endPeriod = Stage.atOccasion((_, matrix) -> keepAll(matrix));

    private RobustDesign(PrimaryPeriods periods, LatentClasses classes, Emigration emigration) {
        this.periods = periods;
        this.emigration = emigration;
        List<String> absent = emigration == Emigration.NONE ? List.of("dead") : List.of("dead", "away");
        captures = LatentClassCapture.ofPeriod(classes, absent.size());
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
                cross(period.first() - 1, k == 1 ? FIRST : LATER, chain);
            }
            captures.stages(history::at, period.first(), Math.min(period.last(), history.end()), chain);
            chain.add(k == 0 ? endFirstPeriod : endPeriod, period.first(), 0);
        }
    }

    private void cross(int interval, int which, StageSequence chain) {
        chain.add(survive, interval, 0);
        if (emigration != Emigration.NONE) {
            chain.add(move, interval, which);
        }
    }

    @Override
    public void sampleSpace(History history, SampleSpace space) {
        space.from(periods.at(history.first()).first(), List.of(History.CAUGHT, History.MISSED));
    }

    @Override
    public void conditionStages(History history, StageSequence chain) {
        anyCaptureStages(history, periods.at(history.first()), chain);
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

    private void keepAll(SymbolicMatrix matrix) {
        for (int state = 0; state < states.size(); state++) {
            matrix.set(state, state);
        }
    }
}

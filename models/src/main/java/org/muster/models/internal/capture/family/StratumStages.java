package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/**
 * Animals that live in strata: each survives at its stratum's rate, then moves, and may then be caught. The states are
 * the strata, then dead, and then, in models that have it, not yet entered.
 */
final class StratumStages {
    final int count;
    final int dead;
    final int outside;
    private final List<String> names;
    private final boolean hasOutside;
    private final ParameterSpec survival;
    private final ParameterSpec capture;
    private final ParameterSpec movement;
    private final Stage survive = Stage.between((_, matrix) -> survive(matrix));
    private final Stage lose = Stage.between((_, matrix) -> keepSurvivors(matrix));
    private final Stage move = Stage.between((_, matrix) -> move(matrix));

    /**
     * Declares the parameters.
     *
     * @param names the strata, or none for a model that has only "alive"
     * @param hasOutside whether animals enter, in which case the model does not condition on their first capture
     */
    StratumStages(List<String> names, String survivalName, boolean hasOutside) {
        this.names = names.size() > 1 ? names : List.of("alive");
        this.hasOutside = hasOutside;
        count = this.names.size();
        dead = count;
        outside = count + 1;
        survival = new ParameterSpec(survivalName, "survival", Kind.SURVIVAL, names.size(), 0, 0.7);
        capture = new ParameterSpec("p", "capture", Kind.PROBABILITY, names.size(), hasOutside ? 0 : 1, 0.4);
        movement = new ParameterSpec("Psi", "movement", Kind.MOVE, names.size(), 0, 0.6 / Math.max(2, count));
    }

    List<String> states() {
        return Stream.concat(names.stream(), hasOutside ? Stream.of("dead", "not entered") : Stream.of("dead"))
                .toList();
    }

    /** Returns these parameters, and then a model's own. */
    List<ParameterSpec> parameters(ParameterSpec... others) {
        return Stream.concat(
                        count > 1 ? Stream.of(survival, capture, movement) : Stream.of(survival, capture),
                        Stream.of(others))
                .toList();
    }

    /** Returns the symbols of a capture in each stratum, and then some others. */
    List<Integer> codesAnd(int... others) {
        return IntStream.concat(IntStream.range(0, count), IntStream.of(others))
                .boxed()
                .toList();
    }

    /** Takes an animal through the interval after an occasion. */
    void interval(StageSequence chain, int occasion) {
        interval(chain, occasion, survive);
    }

    /** The same, but an animal that dies leaves the chain, so that the state of the dead is free for another use. */
    void intervalWithoutTheDead(StageSequence chain, int occasion) {
        interval(chain, occasion, lose);
    }

    private void interval(StageSequence chain, int occasion, Stage first) {
        chain.add(first, occasion, 0);
        if (count > 1) {
            chain.add(move, occasion, 0);
        }
    }

    private void survive(SymbolicMatrix matrix) {
        keepSurvivors(matrix);
        for (int s = 0; s < count; s++) {
            matrix.set(s, dead, survival.no(s));
        }
    }

    private void keepSurvivors(SymbolicMatrix matrix) {
        keepSurvivorsAlone(matrix);
        keepOthers(matrix);
    }

    /** Writes survival among the strata, and nothing of the other states. */
    void keepSurvivorsAlone(SymbolicMatrix matrix) {
        for (int s = 0; s < count; s++) {
            matrix.set(s, s, survival.yes(s));
        }
    }

    private void move(SymbolicMatrix matrix) {
        moveAlone(matrix);
        keepOthers(matrix);
    }

    /** Writes the moves among the strata, and nothing of the other states. */
    void moveAlone(SymbolicMatrix matrix) {
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                matrix.set(from, to, movement.of(from, to));
            }
        }
    }

    /** Writes the probability of what was seen at an occasion. */
    void capture(int seen, SymbolicMatrix matrix) {
        for (int s = 0; s < count; s++) {
            if (!History.isCapture(seen) || seen == s || seen == History.UNKNOWN_STRATUM) {
                matrix.setCapture(seen, s, s, capture.yes(s));
            }
        }
        if (!History.isCapture(seen)) {
            keepOthers(matrix);
        }
    }

    /** Writes an occasion at which an animal that is caught joins the dead. */
    void remove(int seen, SymbolicMatrix matrix) {
        capture(seen, matrix);
        for (int s = 0; s < count && seen != History.NOT_SURVEYED; s++) {
            matrix.set(s, dead, capture.yes(s));
        }
    }

    /** Leaves the dead dead, and those outside outside. */
    void keepOthers(SymbolicMatrix matrix) {
        matrix.keep(dead, hasOutside ? outside + 1 : outside);
    }
}

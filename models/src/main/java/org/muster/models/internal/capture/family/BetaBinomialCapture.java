package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/**
 * Animals whose chances of capture follow a beta law, as a Pólya urn, which is exact. After k captures in t surveys,
 *
 * <pre>
 * Pr(caught) = (a + k) / (a + b + t) = (1 − w) p + w k / t        w / (1 − w) = t ρ / (1 − ρ)
 * </pre>
 *
 * where p = a / (a + b) and ρ = 1 / (a + b + 1). So with chance w the animal repeats one of its earlier outcomes, and
 * otherwise it has a fresh one. The states are each k, and then each k of an animal that is about to repeat.
 */
final class BetaBinomialCapture implements ClosedCaptures {
    private static final int MOST_OCCASIONS = DenseChainsBuilder.MOST_STATES / 2 - 1;

    private final ParameterSpec mean =
            new ParameterSpec("p", "mean capture", ParameterSpec.Kind.TIME_CONSTANT, 0, 0, 0.3);
    private final ParameterSpec correlation =
            new ParameterSpec("rho", "correlation of captures", ParameterSpec.Kind.CORRELATION, 0, 0, 0.15);
    private final int repeating;
    private final Stage choose = Stage.between(this::choose);
    private final Stage pass = Stage.atOccasion((earlier, matrix) -> matrix.keep(0, earlier + 1));
    private final List<Stage> outcomes;
    private final Stage chooseUnmarked = Stage.between(this::chooseUnmarked);
    private final Stage mark = Stage.atOccasion((_, matrix) -> mark(matrix));
    private final Stage countMarked = Stage.between((_, matrix) -> matrix.set(1, 1));

    BetaBinomialCapture(int occasions) {
        if (occasions > MOST_OCCASIONS) {
            throw new InputException("The histories have " + occasions + " occasions, and beta heterogeneity allows "
                    + MOST_OCCASIONS + ". Pool some, or choose another kind.");
        }
        repeating = occasions + 1;
        outcomes = IntStream.range(0, occasions)
                .mapToObj(earlier -> Stage.atOccasion((seen, matrix) -> outcome(earlier, seen, matrix)))
                .toList();
    }

    @Override
    public List<String> states() {
        return Stream.of("caught ", "repeating after ")
                .flatMap(name -> IntStream.range(0, repeating).mapToObj(k -> name + k))
                .toList();
    }

    @Override
    public List<ParameterSpec> parameters() {
        return List.of(mean, correlation);
    }

    @Override
    public void stages(IntUnaryOperator seen, int from, int to, StageSequence chain) {
        for (int t = from, earlier = 0; t <= to; t++) {
            if (seen.applyAsInt(t) == History.NOT_SURVEYED) {
                chain.add(pass, t, earlier);
                continue;
            }
            if (earlier > 0) {
                chain.add(choose, t, earlier);
            }
            chain.add(outcomes.get(earlier++), t, seen.applyAsInt(t));
        }
    }

    @Override
    public void anyCaptureStages(History history, int from, int to, StageSequence chain) {
        int[] surveys = history.surveys(from, to).toArray();
        for (int earlier = 0; earlier < surveys.length; earlier++) {
            if (earlier > 0) {
                chain.add(chooseUnmarked, surveys[earlier], earlier);
            }
            chain.add(mark, surveys[earlier], 0);
        }
        chain.add(countMarked, 0, 0);
    }

    private void choose(int earlier, SymbolicMatrix matrix) {
        IntStream.rangeClosed(0, earlier).forEach(k -> choose(earlier, k, matrix));
    }

    private void choose(int earlier, int k, SymbolicMatrix matrix) {
        matrix.set(k, k, correlation.no().in(earlier));
        matrix.set(k, repeating + k, correlation.yes().in(earlier));
    }

    private void outcome(int earlier, int seen, SymbolicMatrix matrix) {
        boolean isCaught = History.isCapture(seen);
        for (int k = 0; k <= earlier; k++) {
            int next = isCaught ? k + 1 : k;
            int alike = isCaught ? k : earlier - k;
            matrix.set(k, next, isCaught ? mean.yes() : mean.no());
            if (alike > 0) {
                matrix.setScaled(repeating + k, next, (double) alike / earlier);
            }
        }
    }

    /** Here and in what follows, state 1 holds all the animals that have been caught. */
    private void chooseUnmarked(int earlier, SymbolicMatrix matrix) {
        choose(earlier, 0, matrix);
        matrix.set(1, 1);
    }

    private void mark(SymbolicMatrix matrix) {
        matrix.set(0, 0, mean.no());
        matrix.set(0, 1, mean.yes());
        matrix.set(repeating, 0);
        matrix.set(1, 1);
    }
}

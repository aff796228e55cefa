package org.muster.models.internal.capture.parameters;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;
import org.muster.models.internal.design.MultinomialLogit;

/** A parameter's values in all of its uses, as cells of the engine's table. */
public final class ParameterCells {
    private static final int UNKNOWN = -1;

    private final ParameterFrame frame;
    private final Kind kind;
    private final Cells.Builder table;
    private final @Nullable MultinomialLogit choices;
    private final int first;
    private final Map<Double, Integer> constants = new HashMap<>();
    private final int[] known;

    /** Adds the parameter's sources to a table. */
    public ParameterCells(ParameterRows rows, OccasionTimes times, Cells.Builder table) {
        frame = rows.frame();
        kind = frame.patterns().spec().kind();
        Predictor predictor = rows.predictor();
        this.table = table;
        if (!kind.isMultinomial()) {
            choices = null;
            known = new int[0];
            first = table.add(source(predictor, times));
            return;
        }
        MultinomialLogit choices = frame.choices(predictor, rows.design().freeRows(frame));
        this.choices = choices;
        first = table.add(new CellSource.Softmax(choices.logits, frame.outcomes()));
        known = new int[choices.logits.rows()];
        Arrays.fill(known, UNKNOWN);
        constants.putAll(constants(IntStream.range(0, known.length).mapToDouble(choices::constant), table));
    }

    /** Adds some numbers to a table, and returns the cell of each. */
    public static Map<Double, Integer> constants(DoubleStream values, Cells.Builder table) {
        Map<Double, Integer> cells = new HashMap<>(Map.of(0.0, Cells.ZERO, 1.0, Cells.ONE));
        double[] others =
                values.filter(value -> value != 0 && value != 1).distinct().toArray();
        if (others.length > 0) {
            int first = table.add(new CellSource.Direct(new Predictor(others.length, others, List.of())));
            for (int i = 0; i < others.length; i++) {
                cells.put(others[i], first + i);
            }
        }
        return cells;
    }

    private CellSource source(Predictor predictor, OccasionTimes times) {
        if (kind == Kind.RATE) {
            return new CellSource.Exponential(predictor);
        }
        double[] byRow = new double[frame.rows()];
        if (frame.patterns().isPowered()) {
            Arrays.setAll(byRow, row -> times.length(frame.occasion(row, 0)));
            return new CellSource.Powered(predictor, byRow);
        }
        if (kind == Kind.CORRELATION) {
            Arrays.setAll(
                    byRow,
                    row -> predictor.offset(row) + Math.log(frame.example(row).state()));
            return new CellSource.Logistic(predictor.withOffsets(byRow));
        }
        return new CellSource.Logistic(predictor);
    }

    /** Returns the cell of one value in a pattern. Call it only once every source has been added to the table. */
    public int cell(int pattern, ParameterSpec.Value value) {
        if (choices == null) {
            int unit = pattern * frame.units + (frame.units == 1 ? 0 : value.outer());
            return first + (kind == Kind.RATE ? 1 : 2) * unit + value.inner();
        }
        // Whether it is a move's origin or an entry's occasion, the outer index steps over one outcome for each
        // stratum.
        int outcome = pattern * frame.units * frame.outcomes()
                + value.outer() * value.spec().strata()
                + value.inner();
        if (known[outcome] == UNKNOWN) {
            int constant = Objects.requireNonNull(constants.get(choices.constant(outcome)));
            known[outcome] = choices.isFixed(outcome) ? constant : table.product(constant, first + outcome);
        }
        return known[outcome];
    }
}

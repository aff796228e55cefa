package org.muster.models.internal.coding;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.frame.ModelFrame;

/** What becomes of a row that has no predictor. One code path thus both refuses such rows and lists them. */
@FunctionalInterface
public interface RowErrorHandler {
    RowErrorHandler THROW = (_, message) -> {
        throw new InputException(message.get());
    };

    static RowErrorHandler collectedIn(BitSet rows) {
        return (row, _) -> rows.set(row);
    }

    /** Keeps each row's message, but refuses an unknown level of a factor that reads no excused variable. */
    static RowErrorHandler collectedIn(Map<Integer, Supplier<String>> messages, Predicate<String> isExcused) {
        return new RowErrorHandler() {
            @Override
            public void report(int row, Supplier<String> message) {
                messages.put(row, message);
            }

            @Override
            public RowErrorHandler forUnknownLevels(List<Expression> factors) {
                Stream<String> variables = factors.stream().flatMap(factor -> factor.names().stream());
                return variables.anyMatch(isExcused) ? this : THROW;
            }
        };
    }

    void report(int row, Supplier<String> message);

    /** Returns what becomes of a row in which these factors have a level that the fitted rows did not. */
    default RowErrorHandler forUnknownLevels(List<Expression> factors) {
        return this;
    }

    /**
     * Reports the rows of a frame that fail a test, in order, and removes them so that they are not read again. A row
     * may be tested twice, and on any of the frame's threads.
     */
    default void screen(ModelFrame frame, BitSet rows, IntPredicate passes, IntFunction<String> message) {
        int first = frame
                .parallel()
                .map(rows.length(), ParallelRanges.ROWS, (from, to) -> firstFailure(rows, passes, from, to))
                .stream()
                .reduce(Integer.MAX_VALUE, Math::min);
        for (int row = rows.nextSetBit(first); row >= 0; row = rows.nextSetBit(row + 1)) {
            if (!passes.test(row)) {
                int failed = row;
                report(row, () -> message.apply(failed));
                rows.clear(row);
            }
        }
    }

    /** Returns the first row of a range that fails or that a variable refuses, or else the largest integer. */
    private static int firstFailure(BitSet rows, IntPredicate passes, int from, int to) {
        int row = from;
        try {
            while (row < to && (!rows.get(row) || passes.test(row))) {
                row++;
            }
        } catch (InputException _) {
            // It is thrown again in its turn, unless an earlier row's error comes first.
        }
        return row < to ? row : Integer.MAX_VALUE;
    }
}

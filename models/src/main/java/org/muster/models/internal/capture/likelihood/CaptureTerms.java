package org.muster.models.internal.capture.likelihood;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.compile.NeverCaught;

/**
 * The terms of a study's likelihood, or of a subsample's: some rows of the histories, and then those never caught.
 *
 * @param histories how many rows there are
 * @param rows the row of the data that each one is
 * @param weights the number of animals that each one stands for
 * @param renumbering the place of each of the model's chains in the batch that is evaluated
 */
record CaptureTerms(
        CompiledModel model,
        int histories,
        IntUnaryOperator rows,
        IntToDoubleFunction weights,
        IntUnaryOperator renumbering) {
    /** Makes those of the whole study. */
    CaptureTerms(CompiledModel model) {
        this(model, model.data().rows(), row -> row, model.data()::weight, chain -> chain);
    }

    int chain(int history) {
        return renumbering.applyAsInt(model.chain(rows.applyAsInt(history)));
    }

    /** Returns the chain by which a history's is divided, or {@link CompiledModel#UNCONDITIONAL}. */
    int divisor(int history) {
        int divisor = model.divisor(rows.applyAsInt(history));
        return divisor == CompiledModel.UNCONDITIONAL ? divisor : renumbering.applyAsInt(divisor);
    }

    List<NeverCaught> neverCaught() {
        return model.populations().neverCaught().stream()
                .map(each -> each.renumbered(renumbering))
                .toList();
    }
}

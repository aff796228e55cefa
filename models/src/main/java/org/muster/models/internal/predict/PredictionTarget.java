package org.muster.models.internal.predict;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.frame.ModelFrame;

/**
 * Something to predict.
 *
 * @param formulas the formulas whose predictors it is the sum of, of which the first gives the link
 */
public record PredictionTarget(String name, String meaning, List<FittedFormula> formulas, OutcomeLayout layout) {
    Link link() {
        return formulas.getFirst().design().parameter().link();
    }

    /** Returns the places that some rows stand for. */
    OutcomeFrame outcomeFrame(ModelFrame given, ModelFrame completed) {
        Set<String> read = new LinkedHashSet<>();
        formulas.forEach(
                part -> read.addAll(part.design().parameter().withoutEffects().names()));
        Set<String> varying = new LinkedHashSet<>();
        formulas.forEach(part ->
                varying.addAll(part.design().parameter().formula().rightSide().names()));
        return new OutcomeFrame(
                given, completed, layout, layout.outcomeSets(read), layout.variableWithOwnRows(varying));
    }
}

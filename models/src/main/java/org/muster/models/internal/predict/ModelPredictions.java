package org.muster.models.internal.predict;

import java.util.List;
import java.util.Optional;
import org.muster.data.InputException;
import org.muster.data.Sheet;
import org.muster.data.internal.SheetRows;
import org.muster.models.Curve;
import org.muster.models.Predictions;

/** All that a fitted model can predict. */
public record ModelPredictions(List<PredictionTarget> targets) implements Predictions {

    public ModelPredictions {
        targets = List.copyOf(targets);
    }

    @Override
    public List<String> parameters() {
        return targets.stream().map(PredictionTarget::name).toList();
    }

    @Override
    public Optional<String> whyNot(String parameter, Sheet sheet) {
        return prediction(parameter, sheet).whyNot();
    }

    @Override
    public Result at(String parameter, Sheet sheet) {
        return prediction(parameter, sheet).result();
    }

    private SheetPrediction prediction(String parameter, Sheet sheet) {
        PredictionTarget target = targets.stream()
                .filter(each -> each.name().equals(parameter))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no estimate of a parameter \"" + parameter
                        + "\". Choose among " + String.join(", ", parameters()) + "."));
        return new SheetPrediction(target, SheetRows.of(sheet).table());
    }

    @Override
    public List<Curve> curves() {
        return targets.stream()
                .filter(target ->
                        target.formulas().size() == 1 && target.layout().hasCurves())
                .flatMap(target -> new CovariateCurves(target).all())
                .toList();
    }

    @Override
    public String toString() {
        return "predictions of " + String.join(", ", parameters());
    }
}

package org.muster.analysis.internal.predict;

import java.nio.file.Path;
import java.util.List;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.AbstractResult;
import org.muster.analysis.internal.saved.SavedResult;

/** What all predictions share: the result that they come from, and what their intervals are. */
public abstract class AbstractPrediction extends AbstractResult {
    final SavedResult result;

    AbstractPrediction(SavedResult result, List<Path> inputs) {

        super(inputs);
        this.result = result;
        warn(result.warnings());
    }

    Value.Fields headingJson() {
        return Value.Fields.NONE
                .with("model", Value.of(result.model()))
                .with("method", Value.of(result.isPosterior() ? "posterior" : "delta"));
    }

    @Override
    public boolean converged() {
        return result.converged();
    }
}

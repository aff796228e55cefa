package org.muster.analysis.internal.output;

import java.util.List;
import org.muster.analysis.internal.json.Value;

/** A report that is made of others, in order. */
public record CombinedView(List<ResultView> parts) implements ResultView {
    @Override
    public List<String> text() {
        return ResultView.sections(parts.stream().map(ResultView::text).toList());
    }

    @Override
    public Value.Fields json() {
        return parts.stream().map(ResultView::json).reduce(Value.Fields.NONE, Value.Fields::with);
    }

    @Override
    public List<OutputFile> files() {
        return parts.stream().flatMap(part -> part.files().stream()).toList();
    }

    @Override
    public List<String> warnings() {
        return parts.stream().flatMap(part -> part.warnings().stream()).toList();
    }

    @Override
    public boolean converged() {
        return parts.stream().allMatch(ResultView::converged);
    }
}

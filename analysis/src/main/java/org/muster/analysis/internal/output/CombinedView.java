package org.muster.analysis.internal.output;

import java.util.List;
import org.muster.analysis.internal.json.Value;

/** A result that is made of others, in order. */
public record CombinedView(List<ResultView> parts) implements ResultView {
    /** Stands for a part of a result that a model lacks, or that was not asked for. */
    public static final ResultView EMPTY = new CombinedView(List.of());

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
}

package org.muster.cli;

import java.util.List;
import java.util.function.Function;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.model.LoadedModel;
import org.muster.analysis.internal.output.ResultView;
import org.muster.cli.flags.EngineFlags;
import org.muster.cli.flags.GivenCoefficients;
import org.muster.cli.flags.ModelFlags;
import org.muster.cli.flags.OutputFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.Counts;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.bench.WarmUp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The arguments of the commands that take a model and its data, and the steps before and after their own work. */
@Command(parameterListHeading = "%n", optionListHeading = "%nFlags:%n")
final class ModelArguments {
    @Mixin
    final ModelFlags model = new ModelFlags();

    @Mixin
    final OutputFlags output = new OutputFlags();

    @Mixin
    final EngineFlags engine = new EngineFlags();

    /**
     * Loads the model, works on it, and delivers the result.
     *
     * @param files the names of the result's files
     * @param given if they are a saved fit's, the model keeps that fit's levels and scaling
     */
    ExitStatus run(
            Console console, List<String> files, GivenCoefficients given, Function<LoadedModel, ResultView> work) {
        output.check(files, model.files().all());
        var chosen = engine.engine();
        ResultView result;
        try (var loaded = new LoadedModel(build(given, chosen, console), chosen)) {
            console.warn(loaded.warnings());
            result = work.apply(loaded);
        }
        return output.deliver(result, console);
    }

    private DescribedModel build(GivenCoefficients given, Engine chosen, Console console) {
        WarmUp warmUp = model.family().dataType() == Counts.class ? WarmUp.COUNT_CHAINS : WarmUp.DENSE_CHAINS;
        try (var _ = warmUp.start(chosen)) {
            return model.build(given, false, chosen, console.progress());
        }
    }
}

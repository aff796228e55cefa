package org.muster.cli;

import java.io.IOException;
import java.util.List;
import org.muster.analysis.internal.model.LoadedModel;
import org.muster.analysis.internal.output.ResultView;
import org.muster.cli.flags.EngineFlags;
import org.muster.cli.flags.GivenCoefficients;
import org.muster.cli.flags.ModelFlags;
import org.muster.cli.flags.OutputFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.hmm.Engine;
import org.muster.models.Coding;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The arguments that every command takes, and the steps before and after its own work. */
@Command(mixinStandardHelpOptions = true, parameterListHeading = "%n", optionListHeading = "%nFlags:%n")
final class ModelArguments {
    /** A command's own work. */
    @FunctionalInterface
    interface Work {
        ResultView on(LoadedModel model);
    }

    @Mixin
    private ModelFlags model = new ModelFlags();

    @Mixin
    private OutputFlags delivery = new OutputFlags();

    @Mixin
    private EngineFlags engine = new EngineFlags();

    ModelFlags model() {
        return model;
    }

    OutputFlags delivery() {
        return delivery;
    }

    /** Runs work whose result will hold files of these names. */
    ExitStatus run(Console console, List<String> files, Work work) throws IOException {
        return run(console, files, GivenCoefficients.NONE, work);
    }

    /** Runs work at given coefficients, with the levels and scaling of the fit that they come from. */
    ExitStatus run(Console console, List<String> files, GivenCoefficients given, Work work) throws IOException {
        delivery.check(files, model.files().all());
        return delivery.deliver(analyse(console, given.codings(model.formulas()), work), console);
    }

    private ResultView analyse(Console console, List<Coding> codings, Work work) {
        Engine chosen = engine();
        try (var loaded = new LoadedModel(model.build(codings, false, console.progress()), chosen)) {
            console.warn(loaded.warnings());
            return work.on(loaded);
        }
    }

    Engine engine() {
        return engine.engine();
    }
}

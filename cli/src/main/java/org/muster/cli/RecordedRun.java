package org.muster.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.muster.analysis.internal.draws.DrawRecorder;
import org.muster.analysis.internal.draws.DrawRecorder.Earlier;
import org.muster.analysis.internal.draws.RunFolder;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.sample.SampleView;
import org.muster.analysis.internal.sample.SamplingRun;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.cli.flags.OutputFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.InputException;

/** A run of the sampler into the folder of {@code --out}, which may be stopped and resumed. */
record RecordedRun(OutputFlags output, Console console) {
    /** A run that is resumed with no seed keeps the one that it chose. */
    ExitStatus sample(SamplingRun run, boolean resume, boolean hasSeed) {
        try (RunFolder folder = RunFolder.take(output.folder(), SampleView.FILES)) {
            ResultView result = resume && folder.holdsRun() ? resume(folder, run, hasSeed) : begin(folder, run, resume);
            // A result appears only when it is whole, so one that was written before can stay.
            return output.deliver(result, name -> !(resume && folder.holds(name)), console);
        } catch (IOException e) {
            return unsaved(e);
        } catch (UncheckedIOException e) {
            return unsaved(Objects.requireNonNull(e.getCause()));
        }
    }

    private ResultView begin(RunFolder folder, SamplingRun run, boolean wasToResume) throws IOException {
        if (folder.holdsRun() && !output.mayReplace()) {
            throw new InputException("--out " + folder.path() + " holds a run already. Add --resume to go on with it"
                    + " or to see its result, add --force to replace it, or choose another folder.");
        }
        output.check(folder.earlierFiles(), run.model().described().files().all());
        if (wasToResume) {
            console.tell("No run has begun in " + folder.path() + ", so this one starts from the beginning.");
        }
        try (DrawRecorder recorder = run.recorder(folder)) {
            return sampleInto(recorder, run, Earlier.NOTHING);
        }
    }

    private ResultView resume(RunFolder folder, SamplingRun given, boolean hasSeed) throws IOException {
        SamplingRun run = hasSeed ? given : given.withSeed(folder.seed().orElse(0));
        console.progress().show(() -> "Reading the draws in " + folder.path());
        try (DrawRecorder recorder = run.recorder(folder)) {
            return sampleInto(recorder, run, recorder.resume(console::tell));
        }
    }

    private ResultView sampleInto(DrawRecorder recorder, SamplingRun run, Earlier earlier) {
        Thread onCtrlC = Thread.ofPlatform().name("muster-stop").unstarted(() -> {
            recorder.stop(); // This lets the line in hand be written to its end.
            console.tell("Stopped. Any draws so far are in " + output.folder()
                    + ". To go on, repeat the command with --resume.");
        });
        Runtime.getRuntime().addShutdownHook(onCtrlC);
        try {
            return run.summarise(run.draw(earlier, recorder), false);
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(onCtrlC);
            } catch (IllegalStateException _) {
                // The process is stopping, so the hook has begun.
            }
        }
    }

    private ExitStatus unsaved(IOException failure) {
        String problem = "The draws could not be kept in " + output.folder() + " (" + IoFailure.reason(failure) + ").";
        return console.fail(problem + " Put that right, and repeat the command with --resume.");
    }
}

package org.muster.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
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
import org.muster.cli.terminal.ShutdownHook;
import org.muster.data.InputException;

/** A run of the sampler into the folder of {@code --out}, which may be stopped and resumed. */
record RecordedRun(OutputFlags delivery, Console console) {
    /** A resumed run whose call has no seed keeps the one that it chose. */
    ExitStatus sample(SamplingRun run, boolean resume, boolean hasSeed) throws IOException {
        Path out = delivery.folder();
        RunFolder folder;
        try {
            folder = RunFolder.take(out, SampleView.FILES);
        } catch (IOException e) {
            return unsaved(out, e);
        }
        try (folder) {
            ResultView result;
            try {
                result = resume && folder.holdsRun()
                        ? resume(
                                folder,
                                hasSeed ? run : run.withSeed(folder.seed().orElse(0)))
                        : begin(folder, run, resume);
            } catch (IOException e) {
                return unsaved(out, e);
            } catch (UncheckedIOException e) {
                return unsaved(out, Objects.requireNonNull(e.getCause()));
            }
            // A result appears only when it is whole, so one that was written before can stay.
            return delivery.deliver(result, name -> !(resume && folder.holds(name)), console);
        }
    }

    private ResultView begin(RunFolder folder, SamplingRun run, boolean wasToResume) throws IOException {
        if (folder.holdsRun() && !delivery.mayReplace()) {
            throw new InputException("--out " + folder.path() + " holds a run already. Add --resume to go on with it"
                    + " or to see its result, add --force to replace it, or choose another folder.");
        }
        delivery.check(folder.earlierFiles(), run.model().described().files().all());
        if (wasToResume) {
            console.tell("No run has begun in " + folder.path() + ", so this one starts from the beginning.");
        }
        try (DrawRecorder recorder = run.recorder(folder)) {
            return sampleInto(folder, recorder, run, Earlier.NOTHING);
        }
    }

    private ResultView resume(RunFolder folder, SamplingRun run) throws IOException {
        console.progress().show(() -> "Reading the draws in " + folder.path());
        try (DrawRecorder recorder = run.recorder(folder)) {
            return sampleInto(folder, recorder, run, recorder.resume(console::tell));
        }
    }

    private ResultView sampleInto(RunFolder folder, DrawRecorder recorder, SamplingRun run, Earlier earlier) {
        String advice =
                "Stopped. Any draws so far are in " + folder.path() + ". To go on, repeat the command with --resume.";
        // Stopping the recorder lets the line in hand be written to its end.
        try (var _ = new ShutdownHook(() -> {
            recorder.stop();
            console.tell(advice);
        })) {
            return run.summarise(run.draw(earlier, recorder), false);
        }
    }

    private ExitStatus unsaved(Path folder, IOException failure) {
        console.error("The draws could not be kept in " + folder + " (" + IoFailure.reason(failure) + "). Put that"
                + " right, and repeat the command with --resume.");
        return ExitStatus.FAILED;
    }
}

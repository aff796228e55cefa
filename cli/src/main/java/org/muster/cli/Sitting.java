package org.muster.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.muster.cli.draws.Columns;
import org.muster.cli.draws.Recorder;
import org.muster.cli.draws.Recorder.Earlier;
import org.muster.cli.draws.RunFolder;
import org.muster.cli.draws.RunRecord;
import org.muster.cli.family.PosteriorAnalysis;
import org.muster.cli.output.Console;
import org.muster.cli.output.IoFailure;
import org.muster.cli.output.Report;
import org.muster.cli.sample.SampleReport;
import org.muster.cli.sample.Sampling;
import org.muster.cli.sample.SamplingProgress;
import org.muster.data.InputException;
import org.muster.hmm.Truncation;
import org.muster.inference.Draws;
import org.muster.inference.ImpossibleStartException;
import org.muster.inference.Sampler;
import org.muster.inference.SamplingListener;
import org.muster.models.Posterior;

/**
 * One call's share of a run, from the loaded posterior to the delivered report. A run that is resumed has several.
 *
 * @param warnings those that were known before sampling
 */
record Sitting(Call call, PosteriorAnalysis analysis, List<String> warnings, Console console) {
    /** Samples without keeping any file. */
    ExitStatus print(Sampling sampling) throws IOException {
        return call.delivery().deliver(sample(sampling, Earlier.NOTHING, new SamplingListener() {}), console);
    }

    /** Samples into the folder of {@code --out}. A resumed run whose call has no seed keeps the one that it chose. */
    ExitStatus record(Sampling asked, boolean resume, boolean hasSeed) throws IOException {
        Path out = call.delivery().folder();
        RunFolder folder;
        try {
            folder = RunFolder.take(out, SampleReport.FILES);
        } catch (IOException e) {
            return unsaved(out, e);
        }
        try (folder) {
            Report report;
            try {
                report = resume && folder.holdsRun()
                        ? goOn(
                                folder,
                                hasSeed ? asked : asked.withSeed(folder.seed().orElse(0)))
                        : begin(folder, asked, resume);
            } catch (IOException e) {
                return unsaved(out, e);
            } catch (UncheckedIOException e) {
                return unsaved(out, Objects.requireNonNull(e.getCause()));
            }
            // A result appears only when it is whole, so one that an earlier sitting wrote can stay.
            return call.delivery().deliver(report, name -> !(resume && folder.holds(name)), console);
        }
    }

    private Report begin(RunFolder folder, Sampling sampling, boolean wasToResume) throws IOException {
        if (folder.holdsRun() && !call.delivery().mayReplace()) {
            throw new InputException("--out " + folder.path() + " holds a run already. Add --resume to go on with it"
                    + " or to see its result, add --force to replace it, or choose another folder.");
        }
        call.delivery().check(folder.earlierFiles(), call.model().inputs());
        if (wasToResume) {
            console.tell("No run has begun in " + folder.path() + ", so this one starts from the beginning.");
        }
        try (Recorder recorder = recorder(folder, sampling)) {
            return sampleInto(folder, recorder, sampling, Earlier.NOTHING);
        }
    }

    private Report goOn(RunFolder folder, Sampling sampling) throws IOException {
        console.progress().show(() -> "Reading the draws in " + folder.path());
        try (Recorder recorder = recorder(folder, sampling)) {
            return sampleInto(folder, recorder, sampling, recorder.resume(console::tell));
        }
    }

    private Recorder recorder(RunFolder folder, Sampling sampling) {
        Posterior posterior = analysis.posterior();
        var run = new RunRecord(
                call.model().inputs(),
                analysis.description(),
                sampling.sampler(),
                sampling.flags(),
                posterior.engine().backend());
        return new Recorder(folder, run, new Columns(posterior.quantities(), posterior::isRandomEffect));
    }

    private Report sampleInto(RunFolder folder, Recorder recorder, Sampling sampling, Earlier earlier) {
        String advice =
                "Stopped. Any draws so far are in " + folder.path() + ". To go on, repeat the command with --resume.";
        // Stopping the recorder lets the line in hand be written to its end.
        try (var _ = new OnCtrlC(() -> {
            recorder.stop();
            console.tell(advice);
        })) {
            return sample(sampling, earlier, recorder);
        }
    }

    private Report sample(Sampling sampling, Earlier earlier, SamplingListener listener) {
        Sampler sampler = sampling.sampler();
        var progress = new SamplingProgress(
                sampler,
                analysis.posterior().truncation().map(Truncation::name).orElse(""),
                earlier.checkpoints(),
                console.progress(),
                listener);
        Draws draws;
        try {
            draws = sampler.resume(analysis.posterior(), progress, earlier.checkpoints(), earlier.draws());
        } catch (ImpossibleStartException impossible) {
            throw new InputException(String.valueOf(impossible.getMessage()), impossible);
        } catch (IllegalArgumentException unfit) {
            if (earlier.checkpoints().isEmpty()) {
                throw unfit;
            }
            throw new InputException(unfit.getMessage() + " Leave out --resume, and start again.", unfit);
        }
        return new SampleReport(
                analysis, sampling, draws, warnings, call.delivery().isOnlyText(), console.progress());
    }

    private ExitStatus unsaved(Path folder, IOException failure) {
        console.error("The draws could not be kept in " + folder + " (" + IoFailure.reason(failure) + "). Put that"
                + " right, and repeat the command with --resume.");
        return ExitStatus.FAILED;
    }
}

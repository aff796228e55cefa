package org.muster.analysis.internal.sample;

import org.muster.analysis.internal.draws.DrawColumns;
import org.muster.analysis.internal.draws.DrawRecorder;
import org.muster.analysis.internal.draws.RunFolder;
import org.muster.analysis.internal.draws.RunRecord;
import org.muster.analysis.internal.draws.UnsavedChains;
import org.muster.analysis.internal.model.LoadedPosterior;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.data.InputException;
import org.muster.hmm.Truncation;
import org.muster.inference.Draws;
import org.muster.inference.ImpossibleStartException;
import org.muster.inference.Sampler;
import org.muster.inference.SamplingListener;

/** Samples a loaded posterior, from its start or from checkpoints, and summarises the draws. */
public record SamplingRun(LoadedPosterior model, SamplingSettings settings, ProgressListener progress) {
    public SamplingRun {
        if (model.posterior().names().isEmpty()) {
            throw new InputException(
                    "Every parameter is fixed, so there is nothing to sample. Leave out a ‹fix›, or use"
                            + " states to estimate the hidden states at these values.");
        }
    }

    public SamplingRun withSeed(long seed) {
        return new SamplingRun(model, settings.withSeed(seed), progress);
    }

    /** Returns a listener that writes the draws into a folder as they come. */
    public DrawRecorder recorder(RunFolder folder) {
        return new DrawRecorder(folder, record(), columns());
    }

    /** Returns a listener by which the draws can be saved afterwards. */
    public UnsavedChains unsavedChains() {
        return new UnsavedChains(record(), columns());
    }

    private RunRecord record() {
        return new RunRecord(
                model.described().files().all(),
                model.description(),
                settings.sampler(),
                settings.options(),
                model.posterior().engine().backend());
    }

    private DrawColumns columns() {
        return new DrawColumns(model.posterior().quantities(), model.posterior()::isRandomEffect);
    }

    public Draws draw(DrawRecorder.Earlier earlier, SamplingListener listener) {
        Sampler sampler = settings.sampler();
        String bound = model.posterior().truncation().map(Truncation::name).orElse("");
        var shown = new SamplingProgress(sampler, bound, earlier.checkpoints(), progress, listener);
        try {
            return sampler.resume(model.posterior(), shown, earlier.checkpoints(), earlier.draws());
        } catch (ImpossibleStartException impossible) {
            throw new InputException(String.valueOf(impossible.getMessage()), impossible);
        } catch (IllegalArgumentException unfit) {
            if (earlier.checkpoints().isEmpty()) {
                throw unfit;
            }
            throw new InputException(unfit.getMessage() + " Leave out ‹resume›, and start again.", unfit);
        }
    }

    /**
     * Makes the second pass over the draws.
     *
     * @param onlyText whether the text is all that will be used
     */
    public SampleView summarise(Draws draws, boolean onlyText) {
        return new SampleView(model, settings, draws, onlyText, progress);
    }
}

package org.muster.cli.family;

import java.util.List;
import org.muster.cli.output.Parts;
import org.muster.cli.output.Report;
import org.muster.models.capture.CapturePosterior;
import org.muster.models.capture.LatentStates;

/** The loaded posterior of a model of capture histories. */
record CapturePosteriorAnalysis(
        CaptureKind kind,
        CapturePosterior posterior,
        ModelDescription description,
        Overview setting,
        List<String> warnings)
        implements PosteriorAnalysis {
    @Override
    public Overview overview() {
        return setting.withGrid(posterior.truncation()).withEngine(posterior.engine());
    }

    @Override
    public Report latent(Thinned draws, long seed, boolean onlyText) {
        if (onlyText && !kind.hasPopulations()) {
            return Report.NONE;
        }
        LatentStates latent = posterior.latentStates(draws.draws(), seed);
        Report states = new PosteriorStatesReport(latent);
        return kind.hasPopulations()
                ? new Parts(List.of(new PosteriorPopulationReport(latent.populations(), draws), states))
                : states;
    }
}

package org.muster.cli.family;

import java.util.List;
import org.muster.cli.output.Numerals;
import org.muster.cli.output.Report;
import org.muster.hmm.Truncation;
import org.muster.inference.Fit;
import org.muster.models.NaturalValue;
import org.muster.models.capture.CaptureLikelihood;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.PopulationValue;

/** A loaded model of capture histories. */
record CaptureAnalysis(
        CaptureModel model,
        CaptureLikelihood likelihood,
        ModelDescription description,
        Overview setting,
        List<String> warnings)
        implements Analysis {
    @Override
    public Overview overview() {
        return setting.withGrid(likelihood.truncation()).withEngine(likelihood.engine());
    }

    @Override
    public List<String> settleAt(double[] coefficients) {
        double change = likelihood.settleBound(coefficients);
        return likelihood
                .truncation()
                .filter(_ -> !(change <= Truncation.NEGLIGIBLE_LOSS))
                .map(grid -> "grid = " + grid.bound()
                        + " is too small for these coefficients: twice the points would change the log-likelihood"
                        + (Double.isFinite(change) ? " by " + Numerals.significant(change) : "") + ". "
                        + (grid.isFixed()
                                ? "Raise --grid, or leave it out to have it chosen."
                                : grid.obstacle().orElse("")))
                .stream()
                .toList();
    }

    @Override
    public List<NaturalValue> naturalValues() {
        return model.naturalValues();
    }

    @Override
    public double sampleSize() {
        return model.sampleSize();
    }

    @Override
    public List<String> review(Fit fit) {
        return model.warningsAt(fit.estimates());
    }

    @Override
    public Report derived(Fit fit) {
        List<PopulationValue> values = model.populationValues();
        return values.isEmpty() ? Report.NONE : new PopulationReport(values, FitEstimates.of(fit));
    }

    @Override
    public Report histories(double[] coefficients) {
        return new HistoriesReport(likelihood.histories(coefficients));
    }

    @Override
    public Report states(double[] coefficients) {
        return new AnimalStatesReport(likelihood.states(coefficients));
    }
}

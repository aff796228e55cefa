package org.muster.analysis.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.muster.models.NaturalValue;
import org.muster.models.nmix.ExpectedAbundance;

/** One period's expected abundance as a share of an earlier one's, which the data may determine when neither is. */
public record RelativeAbundance(ExpectedAbundance total, ExpectedAbundance base) implements NaturalValue {
    /** Compares each total with the first that has the most sites. One that has fewer sites is left out. */
    public static List<RelativeAbundance> of(List<ExpectedAbundance> totals) {
        int most = totals.stream().mapToInt(ExpectedAbundance::sites).max().orElse(0);
        List<ExpectedAbundance> comparable =
                totals.stream().filter(total -> total.sites() == most).toList();
        return comparable.stream()
                .skip(1)
                .map(total -> new RelativeAbundance(total, comparable.getFirst()))
                .toList();
    }

    @Override
    public String parameter() {
        return "index";
    }

    @Override
    public String meaning() {
        return "abundance relative to period " + base.period();
    }

    @Override
    public String levels() {
        return total.levels();
    }

    @Override
    public boolean isAtMeans() {
        return false;
    }

    @Override
    public double predictor(double[] coefficients) {
        return total.predictor(coefficients) - base.predictor(coefficients);
    }

    @Override
    public double[] gradient(double[] coefficients) {
        double[] gradient = total.gradient(coefficients);
        double[] ofBase = base.gradient(coefficients);
        Arrays.setAll(gradient, i -> gradient[i] - ofBase[i]);
        return gradient;
    }

    @Override
    public double fromPredictor(double predictor) {
        return Math.exp(predictor);
    }
}

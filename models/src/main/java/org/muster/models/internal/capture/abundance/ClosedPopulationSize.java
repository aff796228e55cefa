package org.muster.models.internal.capture.abundance;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.muster.models.capture.ClosedSize;
import org.muster.models.capture.PopulationValue;
import org.muster.models.internal.CoefficientCount;
import org.muster.models.internal.NaturalValueText;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.parameters.ReportedValue;
import org.muster.models.internal.formula.RNumberFormat;

/**
 * A closed population's size, by either likelihood, or a population's size in a primary period.
 *
 * @param time that of the period, if it is one
 * @param logMissed gives log f₀
 * @param variance gives the variance that log f₀ would have even if the coefficients were known
 */
public record ClosedPopulationSize(
        String name,
        OptionalDouble time,
        double caught,
        ReportedValue.Predicted logMissed,
        ToDoubleFunction<double[]> variance)
        implements ClosedSize {
    /** No real study misses this many animals for each that it catches. */
    private static final double MOST_MISSED = 1e6;

    /** Returns those of a study, in order. An open population has none. */
    public static List<PopulationValue> values(CompiledModel model) {
        CoefficientCount count = model.coefficients().count();
        return of(model).stream()
                .map(size -> new PopulationValue(size.name, size.time, Optional.empty(), size.taking(count)))
                .toList();
    }

    private ClosedPopulationSize taking(CoefficientCount count) {
        return new ClosedPopulationSize(
                name, time, caught, logMissed.taking(count), point -> variance.applyAsDouble(count.require(point)));
    }

    private static List<ClosedPopulationSize> of(CompiledModel model) {
        if (model.populations().isClosed() && !model.populations().isConditional()) {
            return model.populations().neverCaught().stream()
                    .map(each -> new ClosedPopulationSize(
                            each.group().name(),
                            OptionalDouble.empty(),
                            each.group().caught(),
                            each::logNumber,
                            _ -> 0))
                    .toList();
        }
        return new HorvitzThompson(model).sizes();
    }

    /** Returns a warning for each population whose size has run away at these coefficients. */
    public static List<String> review(CompiledModel model, double[] coefficients) {
        return of(model).stream()
                .filter(size -> Math.exp(size.predictor(coefficients)) > MOST_MISSED * size.caught)
                .map(size -> title(size.name, size.time)
                        + " is over a million times the number caught, so the data set it no upper limit. Do not use"
                        + " the figure. There may be too few recaptures, or too little fall in first captures, for"
                        + " this model. Try a simpler one.")
                .toList();
    }

    /** Returns a warning for each primary period that had a survey but no capture. */
    public static List<String> warnings(CompiledModel model) {
        return model.conditions().samples().stream()
                .filter(sample -> sample.groups().isEmpty())
                .map(sample -> title(sample.population(), sample.time())
                        + " is given as 0 because no animal was caught then. Do not use the figure. If nobody looked,"
                        + " write . for those occasions.")
                .toList();
    }

    private static String title(String name, OptionalDouble time) {
        String where = name.isEmpty() ? "" : " of population " + name;
        return time.isEmpty()
                ? "N" + where
                : "The abundance" + where + " at time " + RNumberFormat.label(time.getAsDouble());
    }

    @Override
    public String parameter() {
        return time.isEmpty() ? "N" : "abundance";
    }

    @Override
    public String meaning() {
        return time.isEmpty() ? "population size" : "animals available for capture";
    }

    @Override
    public String levels() {
        return PopulationCounts.levels(name, time, Optional.empty());
    }

    @Override
    public boolean isAtMeans() {
        return false;
    }

    @Override
    public double predictor(double[] coefficients) {
        return logMissed.at(coefficients, new double[coefficients.length]);
    }

    @Override
    public double[] gradient(double[] coefficients) {
        double[] gradient = new double[coefficients.length];
        logMissed.at(coefficients, gradient);
        return gradient;
    }

    @Override
    public double fromPredictor(double predictor) {
        return caught + Math.exp(predictor);
    }

    @Override
    public double relativeError(double[] coefficients, double error) {
        return Math.sqrt(error * error + variance.applyAsDouble(coefficients));
    }

    @Override
    public String toString() {
        return NaturalValueText.of(this);
    }
}

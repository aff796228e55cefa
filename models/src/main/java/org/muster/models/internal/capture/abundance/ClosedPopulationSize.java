package org.muster.models.internal.capture.abundance;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.muster.models.capture.ClosedSize;
import org.muster.models.internal.capture.compile.ClosedSample;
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
    public static List<ClosedPopulationSize> of(CompiledModel study) {
        if (study.populations().isClosed() && !study.populations().isConditional()) {
            return study.populations().unseen().stream()
                    .map(unseen -> new ClosedPopulationSize(
                            unseen.stock().name(),
                            OptionalDouble.empty(),
                            unseen.stock().caught(),
                            unseen::logNumber,
                            _ -> 0))
                    .toList();
        }
        List<ClosedSample> hauls = ClosedSample.of(study);
        HorvitzThompson estimator = new HorvitzThompson(study, hauls);
        return IntStream.range(0, hauls.size())
                .mapToObj(i -> estimated(hauls.get(i), i, estimator))
                .toList();
    }

    /** Returns a warning for each population whose size has run away at these coefficients. */
    public static List<String> review(CompiledModel study, double[] coefficients) {
        return of(study).stream()
                .filter(size -> Math.exp(size.predictor(coefficients)) > MOST_MISSED * size.caught)
                .map(size -> title(size.name, size.time)
                        + " is over a million times the number caught, so the data set it no upper limit. Do not use"
                        + " the figure. There may be too few recaptures, or too little fall in first captures, for"
                        + " this model. Try a simpler one.")
                .toList();
    }

    /** Returns a warning for each primary period that had a survey but no capture. */
    public static List<String> warnings(CompiledModel study) {
        return study.conditions().hauls().stream()
                .filter(haul -> haul.groups().isEmpty())
                .map(haul -> title(haul.population(), haul.time())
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

    private static ClosedPopulationSize estimated(ClosedSample haul, int index, HorvitzThompson estimator) {
        return new ClosedPopulationSize(
                haul.population(),
                haul.time(),
                haul.caught(),
                (beta, gradient) -> {
                    HorvitzThompson.Missed missed = estimator.of(index, beta);
                    if (missed.number() > 0) {
                        Arrays.setAll(gradient, i -> gradient[i] + missed.gradient()[i] / missed.number());
                    }
                    return Math.log(missed.number());
                },
                beta -> {
                    HorvitzThompson.Missed missed = estimator.of(index, beta);
                    return missed.number() > 0 ? missed.variance() / missed.number() / missed.number() : 0;
                });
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
        Map<String, String> levels = new LinkedHashMap<>();
        if (!name.isEmpty()) {
            levels.put("population", name);
        }
        time.ifPresent(at -> levels.put("time", RNumberFormat.label(at)));
        return ReportedValue.levels(levels);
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
}

package org.muster.analysis.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.muster.models.NaturalValue;

/** Initial abundance times detection, which the data determine even if the one is infinite and the other 0. */
public record ExpectedCount(NaturalValue abundance, NaturalValue detection) implements NaturalValue {
    /** Pairs each of an N-mixture model's values of lambda with each of p that is not at another level of a factor. */
    public static List<ExpectedCount> of(List<NaturalValue> values) {
        return named("lambda", values)
                .flatMap(lambda -> named("p", values).map(p -> new ExpectedCount(lambda, p)))
                .filter(ExpectedCount::hasOneLevelOfEachFactor)
                .toList();
    }

    private static Stream<NaturalValue> named(String parameter, List<NaturalValue> values) {
        return values.stream().filter(value -> value.parameter().equals(parameter));
    }

    /** Returns the levels of both, each as {@code habitat = forest}. */
    private Stream<String> settings() {
        return Stream.of(abundance.levels(), detection.levels())
                .filter(levels -> !levels.isEmpty())
                .flatMap(levels -> Arrays.stream(levels.split(", (?=[^\\s,=]+ = )")))
                .distinct();
    }

    private boolean hasOneLevelOfEachFactor() {
        return settings().map(setting -> setting.split(" = ", 2)[0]).distinct().count()
                == settings().count();
    }

    @Override
    public String parameter() {
        return "lambda*p";
    }

    @Override
    public String meaning() {
        return "initial expected count";
    }

    @Override
    public String levels() {
        return String.join(", ", settings().toList());
    }

    @Override
    public boolean isAtMeans() {
        return abundance.isAtMeans() || detection.isAtMeans();
    }

    private double probability(double[] coefficients) {
        return detection.fromPredictor(detection.predictor(coefficients));
    }

    @Override
    public double predictor(double[] coefficients) {
        return abundance.predictor(coefficients) + Math.log(probability(coefficients));
    }

    @Override
    public double[] gradient(double[] coefficients) {
        double[] gradient = abundance.gradient(coefficients);
        double[] ofLogit = detection.gradient(coefficients);
        double missed = 1 - probability(coefficients);
        Arrays.setAll(gradient, i -> gradient[i] + missed * ofLogit[i]);
        return gradient;
    }

    @Override
    public double fromPredictor(double predictor) {
        return Math.exp(predictor);
    }
}

package org.muster.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.inference.internal.objective.NumericalGradient;

/**
 * Your own log-likelihood or log density, for {@link MaximumLikelihood}, {@link Profile} or a {@link Sampler}.
 *
 * {@snippet :
 * var objective = FunctionObjective.of(x -> 7 * x[0] - 2 * Math.exp(x[0]), 0).withNames("log rate");
 * Fit fit = MaximumLikelihood.fit(objective);
 * Draws draws = Sampler.nuts().sample(objective);
 * }
 *
 * <p>Pass Commons Math's {@code MultivariateFunction} and {@code MultivariateVectorFunction} as {@code f::value}. If
 * one computation gives both your value and your gradient, implement {@link Objective} instead.
 *
 * <p>Immutable: each option returns a new objective. Your functions get arrays of their own, and what they throw
 * reaches the caller. It is as safe for threads as they are: see {@link org.muster.hmm.Density#ofThreadSafe}.
 */
public final class FunctionObjective implements Objective {
    private final ToDoubleFunction<double[]> function;
    private final @Nullable UnaryOperator<double[]> derivatives;
    private final double[] start;
    private final List<String> names;
    private final double @Nullable [] scales;

    private FunctionObjective(
            ToDoubleFunction<double[]> function,
            @Nullable UnaryOperator<double[]> derivatives,
            double[] start,
            List<String> names,
            double @Nullable [] scales) {
        this.function = function;
        this.derivatives = derivatives;
        this.start = start;
        this.names = names;
        this.scales = scales;
    }

    /**
     * Returns the objective of a function, with coefficients named {@code x0}, {@code x1} and so on. Its gradient comes
     * from differences, at four or more calls for each coefficient.
     *
     * @param function what to maximise, on the scale of a log-likelihood. Where it is not finite, the coefficients
     *     count as impossible
     * @param start a point at which it is finite, with a value for each coefficient
     * @throws IllegalArgumentException if the start is empty or not finite
     */
    public static FunctionObjective of(ToDoubleFunction<double[]> function, double... start) {
        if (start.length == 0 || !Arrays.stream(start).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "expected a finite start for each coefficient but got " + Arrays.toString(start));
        }
        List<String> names =
                IntStream.range(0, start.length).mapToObj(i -> "x" + i).toList();
        return new FunctionObjective(Objects.requireNonNull(function), null, start.clone(), names, null);
    }

    /**
     * Returns this objective with an exact gradient, which fits, profiles and NUTS check against differences.
     *
     * @param gradient returns the derivative for each coefficient. It is called only where the function is finite
     */
    public FunctionObjective withGradient(UnaryOperator<double[]> gradient) {
        return new FunctionObjective(function, Objects.requireNonNull(gradient), start, names, scales);
    }

    /**
     * Returns this objective with these names for its coefficients.
     *
     * @throws IllegalArgumentException unless there is one for each, and they all differ
     */
    public FunctionObjective withNames(String... names) {
        requireLength(names.length, "names");
        if (Arrays.stream(names).distinct().count() < names.length) {
            throw new IllegalArgumentException("expected different names but got " + Arrays.toString(names));
        }
        return new FunctionObjective(function, derivatives, start, List.of(names), scales);
    }

    /**
     * Returns this objective with the size of a substantial change in each coefficient. The order of magnitude is
     * enough. Steps are measured in these units, and a coefficient whose standard error is over about 300 of them counts
     * as not determined. Without them, a fit finds the scales from the function's curvature.
     *
     * @throws IllegalArgumentException unless there is one for each, finite and above 0
     */
    public FunctionObjective withScales(double... scales) {
        requireLength(scales.length, "scales");
        if (!Arrays.stream(scales).allMatch(scale -> scale > 0 && Double.isFinite(scale))) {
            throw new IllegalArgumentException("expected finite scales above 0 but got " + Arrays.toString(scales));
        }
        return new FunctionObjective(function, derivatives, start, names, scales.clone());
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double value(double[] coefficients) {
        requireLength(coefficients.length, "coefficients");
        double value = function.applyAsDouble(coefficients.clone());
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        requireLength(gradient.length, "places for the gradient");
        double value = value(coefficients);
        if (Double.isFinite(value)) {
            double[] found = derivatives == null
                    ? NumericalGradient.of(this::value, coefficients, value, i -> scales == null ? 1 : scales[i])
                    : derivatives.apply(coefficients.clone());
            requireLength(found.length, "derivatives from the gradient");
            System.arraycopy(found, 0, gradient, 0, found.length);
        }
        return value;
    }

    @Override
    public List<double[]> starts() {
        return List.of(start.clone());
    }

    @Override
    public Basis basis() {
        if (scales == null) {
            return Basis.identity(start.length);
        }
        return Basis.ofBlocks(Arrays.stream(scales)
                .mapToObj(scale -> new double[][] {{scale}})
                .toList());
    }

    boolean hasGradient() {
        return derivatives != null;
    }

    private void requireLength(int length, String what) {
        if (length != start.length) {
            throw new IllegalArgumentException("expected " + start.length + " " + what + " but got " + length);
        }
    }
}

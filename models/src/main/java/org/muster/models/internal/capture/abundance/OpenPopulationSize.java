package org.muster.models.internal.capture.abundance;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Basis;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.models.NaturalValue;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.compile.NeverCaught;
import org.muster.models.internal.capture.parameters.CovariateLookup;
import org.muster.models.internal.capture.parameters.ReportedValue;
import org.muster.models.internal.formula.RNumberFormat;

/**
 * The expected numbers of a population, from its super-population N = n + f₀. They follow the chain of an animal that
 * is never caught, less its captures, and the animals that were lost are taken out at the occasions when they were.
 *
 * <p>It takes the strata to be the first states, and entry to be the last stage before each occasion.
 */
public final class OpenPopulationSize {
    /** A step in the basis's coordinates that gives central differences about ten digits. */
    private static final double STEP = 1e-5;

    private final CompiledModel model;
    private final NeverCaught neverCaught;
    private final int occasions;
    private final int strata;

    /** The last coefficients asked about, the numbers there, and their derivatives by coefficient. */
    private double @Nullable [] point;

    private double[] numbers = {};
    private double[][] slopes = {};

    /** Takes one population. */
    public OpenPopulationSize(CompiledModel model, NeverCaught neverCaught) {
        this.model = model;
        this.neverCaught = neverCaught;
        occasions = model.data().occasions();
        strata = model.data().strata().size();
    }

    public String population() {
        return neverCaught.group().name();
    }

    /** Returns N. Its interval is that of f₀, moved up by n, so it never goes below the number caught. */
    public NaturalValue superPopulation() {
        return reported(
                "N", "super-population", Map.of(), 0, neverCaught.group().caught());
    }

    /** Returns the number alive at an occasion, in one stratum or, for the stratum after the last, in all. */
    public NaturalValue abundance(int occasion, int stratum) {
        return reported("abundance", "number alive", levels(occasion, stratum), index(0, occasion, stratum), 0);
    }

    /** Returns the number that entered since the occasion before, and are alive at this one. */
    public NaturalValue births(int occasion, int stratum) {
        return reported("births", "number newly entered", levels(occasion, stratum), index(1, occasion, stratum), 0);
    }

    private int index(int quantity, int occasion, int stratum) {
        return 1 + (quantity * occasions + occasion) * (strata + 1) + stratum;
    }

    private Map<String, String> levels(int occasion, int stratum) {
        Map<String, String> levels = new LinkedHashMap<>();
        levels.put("time", RNumberFormat.label(model.data().times().time(occasion)));
        if (stratum < strata) {
            levels.put(CovariateLookup.STRATUM, model.data().strata().get(stratum));
        }
        return levels;
    }

    private NaturalValue reported(String name, String meaning, Map<String, String> more, int index, double floor) {
        Map<String, String> levels =
                new LinkedHashMap<>(population().isEmpty() ? Map.of() : Map.of("population", population()));
        levels.putAll(more);
        return new ReportedValue(
                name,
                meaning,
                ReportedValue.levels(levels),
                false,
                log -> floor + Math.exp(log),
                (beta, gradient) -> logNumber(index, beta, gradient));
    }

    private synchronized double logNumber(int index, double[] coefficients, double[] gradient) {
        if (!Arrays.equals(point, coefficients)) {
            point = null;
            numbers = numbers(coefficients);
            Basis basis = model.coefficients().basis();
            slopes = IntStream.range(0, coefficients.length)
                    .mapToObj(i -> slopes(coefficients, i, basis))
                    .toArray(double[][]::new);
            point = coefficients.clone();
        }
        for (int i = 0; i < gradient.length && numbers[index] > 0; i++) {
            gradient[i] += slopes[i][index] / numbers[index];
        }
        return Math.log(numbers[index]);
    }

    private double[] slopes(double[] coefficients, int i, Basis basis) {
        double[] unit = new double[coefficients.length];
        unit[i] = 1;
        double step = STEP * Math.min(Math.abs(basis.toCoefficients(unit)[i]), 1);
        double[] moved = coefficients.clone();
        moved[i] = coefficients[i] + step;
        double[] above = numbers(moved);
        moved[i] = coefficients[i] - step;
        double[] below = numbers(moved);
        Arrays.setAll(above, k -> (above[k] - below[k]) / (2 * step));
        return above;
    }

    /** Returns f₀, and then the abundances and the births as {@link #index} lays them out. */
    private double[] numbers(double[] coefficients) {
        DenseChains chains = model.chains();
        double[] cells = model.compiled().cells(coefficients);
        double[] numbers = new double[index(2, 0, 0)];
        numbers[0] = neverCaught.number(coefficients);
        double[] animals = new double[chains.states()];
        double[] entered = new double[chains.states()];
        animals[0] = neverCaught.group().caught() + numbers[0];
        for (int link = 0, t = 0; link < chains.length(neverCaught.group().neverCaught()); link++) {
            int matrix = chains.matrix(neverCaught.group().neverCaught(), link);
            if (!chains.matrices().pattern(matrix).endsStep()) {
                double[] before = animals.clone();
                chains.matrices().multiply(before, matrix, cells, animals);
                // Births as a difference of abundances would lose their digits where hardly any enter.
                Arrays.fill(before, 0, strata, 0);
                chains.matrices().multiply(before, matrix, cells, entered);
                continue;
            }
            for (int s = 0; s < strata; s++) {
                for (int column : new int[] {s, strata}) {
                    numbers[index(0, t, column)] += animals[s];
                    numbers[index(1, t, column)] += entered[s];
                }
                animals[s] = Math.max(0, animals[s] - neverCaught.group().losses()[t][s]);
            }
            t++;
        }
        return numbers;
    }
}

package org.muster.models.internal.classic.estimators;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.muster.models.classic.ClassicEstimate;
import org.muster.models.classic.ClassicResult;

/** Collects an estimator's results. The formulas divide freely, and whatever is not finite is dropped here. */
public final class ClassicResultBuilder {
    private final List<ClassicEstimate> estimates = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> undefined = new ArrayList<>();
    private final List<String> impossible = new ArrayList<>();

    void add(String parameter, FormulaEstimate estimate) {
        add(parameter, OptionalInt.empty(), estimate);
    }

    private void add(String parameter, OptionalInt occasion, FormulaEstimate of) {
        estimates.add(new ClassicEstimate(
                parameter, occasion, finite(of.value()), finite(of.error()), finite(of.lower()), finite(of.upper())));
    }

    /** Adds the size of a closed population, which cannot be less than the animals that were seen. */
    void addSize(FormulaEstimate size, double seen) {
        if (size.value() < seen - FormulaEstimate.ROUNDING * seen) {
            warn("The estimate of N is below the " + (long) seen + " animals that were seen, so the true size is more."
                    + " The catches suggest that the population is not closed, or that marked animals are caught more"
                    + " easily.");
        }
        add("N", size.within(seen, Double.POSITIVE_INFINITY));
    }

    /** Adds an estimate for an occasion, and notes if it is missing or outside the range of the true value. */
    void addBetween(double least, double most, String parameter, int occasion, FormulaEstimate estimate) {
        double value = estimate.value();
        if (!Double.isFinite(value)) {
            undefined.add(parameter + occasion);
        } else if (Math.abs(value - Math.clamp(value, least, most)) > FormulaEstimate.ROUNDING) {
            impossible.add(parameter + occasion);
        }
        add(parameter, OptionalInt.of(occasion), estimate.within(least, most));
    }

    /** Adds a probability for each of a range of occasions, which count from 0 here. */
    void addProbabilities(String parameter, int from, int to, IntFunction<FormulaEstimate> estimate) {
        IntStream.range(from, to).forEach(i -> addBetween(0, 1, parameter, i + 1, estimate.apply(i)));
    }

    /** Adds a parameter that the study's design leaves with no estimate, however much data there is. */
    void addUnknown(String parameter, int occasion) {
        add(parameter, OptionalInt.of(occasion), FormulaEstimate.withoutInterval(Double.NaN));
    }

    public void note(String text) {
        notes.add(text);
    }

    void warn(String text) {
        warnings.add(text);
    }

    public ClassicResult build() {
        List<String> all = new ArrayList<>();
        if (!undefined.isEmpty()) {
            all.add("No estimate of " + String.join(", ", undefined) + ": a count that the formula divides by is 0."
                    + " Pool neighbouring occasions, or fit a simpler model by maximum likelihood.");
        }
        if (!impossible.isEmpty()) {
            all.add("The formulas give impossible values for " + String.join(", ", impossible) + ", as they can by"
                    + " chance. Only the limits are kept in range; a fitted model keeps the estimates there too.");
        }
        all.addAll(warnings);
        return new ClassicResult(estimates, notes, all);
    }

    private static OptionalDouble finite(double number) {
        return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
    }
}

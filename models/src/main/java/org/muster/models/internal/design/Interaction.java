package org.muster.models.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.internal.coding.CovariateValues;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.frame.StoredNumbers;

/**
 * One term's entries in one frame. A row's levels put it in a <em>cell</em>, where its entry is the product of its
 * numbers. Cells are numbered as R orders its columns, with the first factor varying fastest.
 */
final class Interaction {
    /** The cell of a row in which a factor with contrasts is at its reference level. */
    static final long REFERENCE = -1;

    private final List<Expression> covariates;
    private final Map<Expression, Labels> factorsByName;
    private final Axis[] axes;
    private final Numbers[] numbers;

    /** A factor's levels, less the first if it is skipped as the reference. */
    private record Axis(Labels factor, int skipped, int length) {}

    Interaction(List<Expression> covariates, Set<Expression> contrasted, CovariateValues values) {
        this.covariates = covariates;
        this.factorsByName = values.factors();
        List<Axis> found = new ArrayList<>();
        for (Expression covariate : covariates) {
            Labels factor = factorsByName.get(covariate);
            if (factor != null) {
                int skipped = contrasted.contains(covariate) ? 1 : 0;
                found.add(new Axis(factor, skipped, Math.max(0, factor.labels().size() - skipped)));
            }
        }
        this.axes = found.toArray(Axis[]::new);
        this.numbers = covariates.stream()
                .filter(values.numbers()::containsKey)
                .map(values.numbers()::get)
                .toArray(Numbers[]::new);
    }

    boolean hasFactors() {
        return axes.length > 0;
    }

    boolean hasNumbers() {
        return numbers.length > 0;
    }

    /** Returns how many cells there are, which may be too many to number. */
    double cells() {
        double cells = 1;
        for (Axis axis : axes) {
            cells *= axis.length();
        }
        return cells;
    }

    long cell(int row) {
        long cell = 0;
        for (int i = axes.length - 1; i >= 0; i--) {
            int index = axes[i].factor().code(row) - axes[i].skipped();
            if (index < 0) {
                return REFERENCE;
            }
            cell = cell * axes[i].length() + index;
        }
        return cell;
    }

    double entry(int row) {
        double product = 1;
        for (Numbers number : numbers) {
            product *= number.at(row);
        }
        return product;
    }

    /** Returns every row's entry, if they are one variable's own array and all finite. It must not change. */
    Optional<double[]> storedEntries() {
        return numbers.length == 1 ? StoredNumbers.finiteValues(numbers[0]) : Optional.empty();
    }

    /** Returns R's name for a cell's column. */
    String name(long cell) {
        List<String> parts = new ArrayList<>();
        int next = 0;
        long rest = cell;
        for (Expression covariate : covariates) {
            String level = "";
            if (factorsByName.containsKey(covariate)) {
                Axis axis = axes[next++];
                level = axis.factor().labels().get((int) (rest % axis.length()) + axis.skipped());
                rest /= axis.length();
            }
            parts.add(covariate + level);
        }
        return parts.isEmpty() ? "(Intercept)" : String.join(":", parts);
    }

    /** Returns the cell whose column has this {@link #name}, or {@link #REFERENCE} if there is none. */
    long cellNamed(String name) {
        return covariates.isEmpty() ? (name.equals(name(0)) ? 0 : REFERENCE) : cellNamed(":" + name, 0, 0);
    }

    /** Reads the rest of a name, from one covariate on. A level may hold colons, so each that fits is tried. */
    private long cellNamed(String rest, int position, int nextAxis) {
        if (position == covariates.size()) {
            return rest.isEmpty() ? 0 : REFERENCE;
        }
        String start = ":" + covariates.get(position);
        if (!rest.startsWith(start)) {
            return REFERENCE;
        }
        if (!factorsByName.containsKey(covariates.get(position))) {
            return cellNamed(rest.substring(start.length()), position + 1, nextAxis);
        }
        Axis axis = axes[nextAxis];
        for (int index = 0; index < axis.length(); index++) {
            String level = axis.factor().labels().get(index + axis.skipped());
            long later = rest.startsWith(level, start.length())
                    ? cellNamed(rest.substring(start.length() + level.length()), position + 1, nextAxis + 1)
                    : REFERENCE;
            if (later != REFERENCE) {
                return later * axis.length() + index;
            }
        }
        return REFERENCE;
    }

    @Override
    public String toString() {
        return covariates.stream().map(Expression::toString).collect(Collectors.joining(":"));
    }
}

package org.muster.models.internal.capture.parameters;

import java.util.Collection;
import java.util.List;
import org.muster.models.Coding;
import org.muster.models.internal.CoefficientCount;

/**
 * The coefficients of the number never caught, which come last. A posterior that sums that number out lacks them, and
 * its draws serve for every other parameter even so.
 */
record SummedOutSize(int coefficients) {
    static SummedOutSize of(Collection<ParameterSpec> specs, List<Coding> codings) {
        return new SummedOutSize(codings.stream()
                .filter(coding -> specs.stream()
                        .anyMatch(spec -> isSize(spec) && spec.name().equals(coding.parameter())))
                .mapToInt(coding -> coding.coefficients().size())
                .sum());
    }

    private static boolean isSize(ParameterSpec spec) {
        return spec.kind() == ParameterSpec.Kind.POPULATION_SIZE;
    }

    /** Returns the lengths that the values of one parameter take. */
    CoefficientCount allowedIn(CoefficientCount count, ParameterSpec spec) {
        return isSize(spec) ? count : count.withSummedOut(coefficients);
    }
}

package org.muster.models.internal;

import org.muster.models.NaturalValue;

/** The {@code toString} of every {@link NaturalValue}. Being a function of the coefficients, it has no number. */
public final class NaturalValueText {
    private NaturalValueText() {}

    /** Returns, for example, {@code omega (survival) at habitat = forest, with covariates at their means}. */
    public static String of(NaturalValue value) {
        return value.parameter() + " (" + value.meaning() + ")"
                + (value.levels().isEmpty() ? "" : " at " + value.levels())
                + (value.isAtMeans() ? ", with covariates at their means" : "");
    }
}

package org.muster.models.internal;

/**
 * The lengths that an array may have, for a function that takes either a model's coefficients or a posterior's draw.
 *
 * @param deviations how many standard deviations of random effects follow the coefficients in a draw
 * @param summedOut how many of the last coefficients a posterior may lack, and the function does not read
 */
public record CoefficientCount(int coefficients, int deviations, int summedOut) {
    public CoefficientCount withSummedOut(int count) {
        return new CoefficientCount(coefficients, deviations, count);
    }

    /** Returns the array, unless it has another length. */
    public double[] require(double[] array) {
        int draw = coefficients + deviations;
        if (array.length != draw && array.length != draw - summedOut) {
            CoefficientArrays.requireLength(array, coefficients);
        }
        return array;
    }
}

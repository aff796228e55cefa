package org.muster.inference.internal.diagnostics;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.statistics.descriptive.Mean;
import org.jspecify.annotations.Nullable;

/** The mean over chains of the covariance between draws a lag apart, with a chain's length as the divisor. */
final class Autocovariance {
    /** Good chains need only a few lags, which are cheaper one by one than all at once by Fourier transform. */
    private static final int DIRECT_LAGS = 64;

    private final double[][] centred;
    private final int length;
    private double @Nullable [] sums;

    Autocovariance(double[][] chains) {
        length = chains[0].length;
        centred = Arrays.stream(chains).map(Autocovariance::centre).toArray(double[][]::new);
    }

    private static double[] centre(double[] chain) {
        double mean = Mean.of(chain).getAsDouble();
        return Arrays.stream(chain).map(x -> x - mean).toArray();
    }

    double at(int lag) {
        if (sums == null && lag >= DIRECT_LAGS) {
            sums = allSums();
        }
        return (sums == null ? sum(lag) : sums[lag]) / length / centred.length;
    }

    private double sum(int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int i = lag; i < length; i++) {
                sum += chain[i] * chain[i - lag];
            }
        }
        return sum;
    }

    /**
     * Inverts the power spectrum. Padding to twice the length keeps a chain's end from meeting its start. Neither EJML
     * nor Commons Statistics has a Fourier transform.
     */
    private double[] allSums() {
        int padded = 4 * Integer.highestOneBit(length);
        double[][] power = new double[2][padded];
        for (double[] chain : centred) {
            double[][] spectrum = {Arrays.copyOf(chain, padded), new double[padded]};
            FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int k = 0; k < padded; k++) {
                power[0][k] += spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k];
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}

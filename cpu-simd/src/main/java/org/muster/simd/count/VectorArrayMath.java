package org.muster.simd.count;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import org.muster.hmm.internal.count.Densities;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.summation.ArrayMath;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/** The adaptive kernel's inner loops, with one chain's states across the lanes. It belongs to one thread. */
final class VectorArrayMath extends ArrayMath {
    private static final double[] LANE_NUMBERS =
            IntStream.range(0, WIDTH).asDoubleStream().toArray();
    private static final LogFactorials FACTORIALS = new LogFactorials(Densities.ASYMPTOTIC);

    private final double[] lanes = Lanes.rows(1);
    private double[] scratch = {};

    private static int rows(int count) {
        return Math.ceilDiv(count, WIDTH);
    }

    /** With q = k / mean, that is k − mean − (k + ½) log q − log √(2π mean) less Stirling's error. */
    @Override
    public void addLogPoisson(double first, double step, double mean, double[] sums, int count) {
        scratch = room(scratch, count);
        double logMean = Math.log(mean);
        ratios(first, step, mean, count);
        VectorMath.log(scratch, 0, rows(count));
        addAsymptotic(first, step, mean, -0.5 * (Densities.LOG_TWO_PI + logMean), sums, count);
        int inwards = step < 0 ? -1 : 1;
        for (int i = step < 0 ? count - 1 : 0; i >= 0 && i < count; i += inwards) {
            double k = first + i * step;
            if (k >= Densities.ASYMPTOTIC) {
                break;
            }
            sums[i] += k * logMean - mean - FACTORIALS.of((int) k);
        }
    }

    private void ratios(double first, double step, double mean, int count) {
        double[] ratios = scratch;
        double reciprocal = 1 / mean;
        DoubleVector k = fromArray(SPECIES, LANE_NUMBERS, 0).mul(step).add(first);
        for (int i = 0; i < count; i += WIDTH) {
            k.mul(reciprocal).intoArray(ratios, i);
            k = k.add(WIDTH * step);
        }
    }

    private void addAsymptotic(double first, double step, double mean, double constant, double[] sums, int count) {
        double[] logs = scratch;
        double reciprocal = 1 / mean;
        DoubleVector k = fromArray(SPECIES, LANE_NUMBERS, 0).mul(step).add(first);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector r = broadcast(SPECIES, 1.0).div(k);
            DoubleVector z = r.mul(r);
            DoubleVector minusError = z.fma(691.0 / 360360, -1.0 / 1188)
                    .fma(z, broadcast(SPECIES, 1.0 / 1680))
                    .fma(z, broadcast(SPECIES, -1.0 / 1260))
                    .fma(z, broadcast(SPECIES, 1.0 / 360))
                    .fma(z, broadcast(SPECIES, -1.0 / 12));
            // The rounding of q is put back exactly: mean (q − 1) stands for k − mean.
            DoubleVector excess = k.mul(reciprocal).sub(1.0).mul(mean);
            DoubleVector log = excess.sub(k.add(0.5).mul(fromArray(SPECIES, logs, i)))
                    .add(minusError.fma(r, broadcast(SPECIES, constant)));
            log.blend(0.0, k.lt((double) Densities.ASYMPTOTIC))
                    .add(fromArray(SPECIES, sums, i))
                    .intoArray(sums, i);
            k = k.add(WIDTH * step);
        }
    }

    @Override
    public void exp(double[] x, double shift, double[] y, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, x, i).sub(shift).intoArray(y, i);
        }
        VectorMath.exp(1, y, y, 0, rows(count));
    }

    @Override
    public void log(double[] x, int count) {
        VectorMath.log(x, 0, rows(count));
    }

    @Override
    public void log1p(double[] x, double scale, int count) {
        scratch = room(scratch, count);
        double[] logs = scratch;
        for (int i = 0; i < count; i += WIDTH) {
            fromArray(SPECIES, x, i).add(1.0).intoArray(logs, i);
        }
        VectorMath.log(logs, 0, rows(count));
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector given = fromArray(SPECIES, x, i);
            DoubleVector sum = given.add(1.0);
            given.sub(sum.sub(1.0))
                    .div(sum)
                    .add(fromArray(SPECIES, logs, i))
                    .mul(scale)
                    .intoArray(x, i);
        }
    }

    @Override
    public void polynomial(double[] nodes, double[] coefficients, int terms, double[] u, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            horner(nodes, coefficients, terms, u, i);
        }
    }

    private static void horner(double[] nodes, double[] coefficients, int terms, double[] u, int at) {
        DoubleVector point = fromArray(SPECIES, u, at);
        DoubleVector value = zero(SPECIES);
        for (int k = terms - 1; k >= 0; k--) {
            value = value.fma(point.sub(nodes[k]), broadcast(SPECIES, coefficients[k]));
        }
        value.intoArray(u, at);
    }

    @Override
    public double sumAndMultiply(double[] weights, double[] u, double node, int count) {
        DoubleVector sum = zero(SPECIES);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector weight = fromArray(SPECIES, weights, i);
            sum = sum.add(weight);
            weight.mul(fromArray(SPECIES, u, i).sub(node)).intoArray(weights, i);
        }
        sum.intoArray(lanes, 0);
        return sumOfLanes();
    }

    @Override
    public void combine(double[] factors, double[] matrix, int size, double[] sums) {
        for (int j = 0; j < size; j += WIDTH) {
            combine(factors, matrix, size, sums, j);
        }
    }

    private static void combine(double[] factors, double[] matrix, int size, double[] sums, int column) {
        DoubleVector sum = zero(SPECIES);
        for (int i = 0; i < size; i++) {
            sum = fromArray(SPECIES, matrix, i * size + column).fma(broadcast(SPECIES, factors[i]), sum);
        }
        sum.intoArray(sums, column);
    }

    @Override
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
        DoubleVector sum = zero(SPECIES);
        for (int i = 0; i < count; i += WIDTH) {
            sum = fromArray(SPECIES, x, xFrom + i).fma(fromArray(SPECIES, y, yFrom + i), sum);
        }
        sum.intoArray(lanes, 0);
        return sumOfLanes();
    }

    /** The Vector API's own reduction adds in no fixed order. */
    private double sumOfLanes() {
        double sum = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            sum += lanes[lane];
        }
        return sum;
    }
}

package org.muster.hmm.internal.direct;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.IntList;

/**
 * Runs a {@link StepKernel} along a chain, and multiplies x by a power of two wherever it would leave its range. That
 * is exact, and leaves one logarithm for the whole chain.
 *
 * <p>A long chain is cut into stretches, of which only the first x is kept. The backward pass computes each stretch
 * again, so memory hardly grows with length.
 *
 * <p>One factor for all states cannot keep a state that is 10³⁰⁸ times less likely than another, which later
 * observations may yet favour. An underflow changes a number by at most 2⁻¹⁰⁷⁴, and so the log-likelihood by that
 * times the derivative with respect to the number, which is an entry of β or w. Their sum therefore bounds the error.
 */
final class ScaledPasses implements ChainPasses {
    private static final double LOG_2 = Math.log(2);

    /** The largest sum of derivatives at which underflow matters less than rounding. */
    private static final double MOST_SENSITIVITY = 0x1p1000;

    /** An entry of x above this has lost nothing to underflow, if no transition has an entry above 10¹⁰⁰. */
    private static final double SAFE = 0x1p-680;

    private static final int MOST_EXPONENT = 960;

    private final Trellis trellis;
    private final StepKernel kernel;
    private final int stretch;
    private final double[] checkpoints;

    /** The steps of the present stretch that were rescaled, and the exponents of their factors. */
    private final IntList rescaled = new IntList();

    private final IntList shifts = new IntList();
    private long shift;
    private double total;
    private boolean watches;
    private boolean safe;

    /** Takes a trellis that has room for a stretch of so many steps. */
    ScaledPasses(Trellis trellis, StepKernel kernel, int stretch, int mostSteps) {
        this.trellis = trellis;
        this.kernel = kernel;
        this.stretch = stretch;
        checkpoints = new double[Math.ceilDiv(mostSteps, stretch) * trellis.states];
    }

    @Override
    public double forward() {
        int states = trellis.states;
        System.arraycopy(trellis.values, trellis.index(trellis.initial()), checkpoints, 0, states);
        shift = 0;
        watches = !trellis.wantsGradient();
        safe = watches;
        for (int first = 0, at = 0; first < trellis.steps(); first += stretch, at += states) {
            if (first > 0) {
                System.arraycopy(trellis.predicted, trellis.vector(first), checkpoints, at, states);
            }
            if (!compute(first, at)) {
                return Double.NaN;
            }
        }
        watches = false;
        return Math.log(total) - shift * LOG_2;
    }

    /** Returns whether the forward pass is known to be accurate without the backward one. */
    boolean isSafe() {
        return safe;
    }

    /** Fills the trellis with the stretch that starts at a step. Returns false if x vanishes or overflows. */
    private boolean compute(int first, int checkpoint) {
        System.arraycopy(checkpoints, checkpoint, trellis.predicted, 0, trellis.states);
        trellis.firstStep = first;
        rescaled.clear();
        shifts.clear();
        int last = trellis.steps() - 1;
        int end = Math.min(first + stretch, last);
        for (int step = first, fresh = -1; step < end; ) {
            // A step that is out of range is taken again after rescaling, and is then accepted as it is.
            int reached = Math.max(kernel.forward(trellis, step, end), fresh + 1);
            watch(step + 1, reached + 1);
            step = reached;
            if (step < end) {
                if (!rescale(step)) {
                    return false;
                }
                fresh = step;
            }
        }
        if (last >= first + stretch) {
            return true;
        }
        total = observe(last);
        if (!StepKernel.inRange(total) && rescale(last)) {
            total = observe(last);
        }
        return StepKernel.inRange(total);
    }

    private void watch(int from, int to) {
        // Without padding, the vectors can be read as one.
        int gap = trellis.stride - trellis.states;
        int length = gap == 0 ? (to - from) * trellis.states : trellis.states;
        for (int at = trellis.vector(from); watches && safe && at < trellis.vector(to); at += length + gap) {
            for (int k = at; k < at + length; k++) {
                if (trellis.predicted[k] < SAFE) {
                    safe = false;
                }
            }
        }
    }

    /** Writes x ∘ e to the scratch vector, and returns its sum. */
    private double observe(int step) {
        int at = trellis.vector(step);
        int e = trellis.index(trellis.emission(step));
        double sum = 0;
        for (int i = 0; i < trellis.states; i++) {
            trellis.scratch[i] = trellis.predicted[at + i] * trellis.values[e + i];
            sum += trellis.scratch[i];
        }
        return sum;
    }

    /** Brings the largest entry of a step's x ∘ e near to 1. Returns false if there is none that is finite. */
    private boolean rescale(int step) {
        double[] x = trellis.predicted;
        int at = trellis.vector(step);
        int e = trellis.index(trellis.emission(step));
        int largest = Integer.MIN_VALUE;
        int largestProduct = Integer.MIN_VALUE;
        for (int i = 0; i < trellis.states; i++) {
            int exponent = Math.getExponent(x[at + i]);
            largest = Math.max(largest, exponent);
            if (x[at + i] > 0 && trellis.values[e + i] > 0) {
                largestProduct = Math.max(largestProduct, exponent + Math.getExponent(trellis.values[e + i]));
            }
        }
        if (largestProduct == Integer.MIN_VALUE || largest > Double.MAX_EXPONENT) {
            return false;
        }
        int exponent = Math.clamp(Math.min(-largestProduct, MOST_EXPONENT - largest), -MOST_EXPONENT, MOST_EXPONENT);
        multiply(x, at, exponent);
        watch(step, step + 1);
        rescaled.add(step);
        shifts.add(exponent);
        shift += exponent;
        return true;
    }

    /** Multiplies a vector by a power of two, and returns its new sum. */
    private double multiply(double[] vector, int at, int exponent) {
        double factor = ExtendedVector.powerOfTwo(exponent);
        double sum = 0;
        for (int i = at; i < at + trellis.states; i++) {
            vector[i] *= factor;
            sum += vector[i];
        }
        return sum;
    }

    private void recall(int step) {
        if (step < trellis.firstStep || step >= trellis.firstStep + stretch) {
            compute(step - step % stretch, step / stretch * trellis.states);
        }
    }

    @Override
    public boolean backward(double weight, double @Nullable [][] smoothed) {
        int step = trellis.steps() - 1;
        recall(step);
        Arrays.fill(trellis.scratch, 0, trellis.states, weight / total);
        // An earlier chain that overflowed may have left NaN in the padding.
        Arrays.fill(trellis.adjoint, trellis.states, trellis.stride, 0);
        double sensitivity = trellis.observeBackward(step);
        smooth(step, smoothed);
        while (true) {
            for (int k = rescaled.size() - 1; k >= 0; k--) {
                sensitivity += backward(rescaled.get(k), step, smoothed);
                sensitivity += multiply(trellis.adjoint, 0, shifts.get(k));
                step = rescaled.get(k);
            }
            sensitivity += backward(trellis.firstStep, step, smoothed);
            step = trellis.firstStep;
            if (step == 0) {
                break;
            }
            recall(step - 1);
        }
        for (int i = 0; i < trellis.states && trellis.wantsGradient(); i++) {
            trellis.record(trellis.initial(), 0, i, trellis.adjoint[i]);
        }
        return sensitivity / weight < MOST_SENSITIVITY;
    }

    private double backward(int from, int to, double @Nullable [][] smoothed) {
        if (smoothed == null && from < to) {
            return kernel.backward(trellis, from, to);
        }
        double sensitivity = 0;
        for (int step = to - 1; step >= from; step--) {
            sensitivity += kernel.backward(trellis, step, step + 1);
            smooth(step, smoothed);
        }
        return sensitivity;
    }

    private void smooth(int step, double @Nullable [][] smoothed) {
        for (int i = 0; smoothed != null && i < trellis.states; i++) {
            smoothed[step][i] = trellis.predicted[trellis.vector(step) + i] * trellis.adjoint[i];
        }
    }

    @Override
    public void filter(int step, int nextState, double[] distribution) {
        recall(step);
        observe(step);
        System.arraycopy(trellis.scratch, 0, distribution, 0, trellis.states);
        if (nextState != ANY_STATE) {
            int column = trellis.index(trellis.transition(step)) + nextState;
            for (int i = 0; i < trellis.states; i++) {
                distribution[i] *= trellis.values[column + i * trellis.states];
            }
        }
        DenseChains.normalise(distribution);
    }
}

package org.muster.hmm.internal.direct;

/**
 * The arithmetic of consecutive steps of one chain, which is all that differs between the CPU's back ends. A kernel
 * serves one thread.
 *
 * <pre>
 * forward    xₜ₊₁ = (xₜ ∘ eₜ) Aₜ₊₁
 * backward   βₜ = Aₜ₊₁ wₜ₊₁     wₜ = eₜ ∘ βₜ     ∂eₜ = xₜ ∘ βₜ     ∂Aₜ₊₁ = (xₜ ∘ eₜ)ᵀ wₜ₊₁
 * </pre>
 *
 * Here x is the predicted distribution, up to a factor, e holds the likelihoods of the observation, A is the
 * transition, and w is the derivative with respect to x. No step divides or takes a logarithm. Instead the kernel stops
 * when x nears either end of a double's range, and {@link ScaledPasses} rescales it.
 */
public interface StepKernel {
    /** The least size of x at which a kernel goes on. */
    double LOW = 0x1p-350;

    /** The greatest. */
    double HIGH = 0x1p350;

    /** Returns the best kernel that needs no vector instructions. */
    static StepKernel scalar(DirectChains chains) {
        int states = chains.states();
        return switch (states) {
            case 2 -> new TwoStateKernel();
            case 3 -> new ThreeStateKernel();
            case 4 -> new FourStateKernel();
            default -> 3 * chains.pattern().size() < states * states ? new SparseStepKernel() : new FullStepKernel();
        };
    }

    /** Returns whether a kernel goes on from an x of this size. */
    static boolean inRange(double size) {
        return size > LOW && size < HIGH;
    }

    /** Returns the length of the trellis's vectors, and of the rows of its sums. */
    default int stride(int states) {
        return states;
    }

    /**
     * Stores xₜ₊₁ for each t from {@code from} until {@code to}, which it returns. If one is out of range, it returns
     * that t instead, having stored xₜ₊₁. Here and in {@link #backward}, {@code from} is less than {@code to}.
     */
    int forward(Trellis trellis, int from, int to);

    /**
     * Takes the trellis's w from step {@code to} back to {@code from}, and records the derivatives if they are wanted.
     * Returns the sum of every entry of every β and w that it computed.
     */
    double backward(Trellis trellis, int from, int to);
}

package org.muster.simd.dense;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * The scaled forward and backward passes over one block.
 *
 * <pre>
 * forward    φ₀ = e₀     wₗ φₗ = φₗ₋₁ Mₗ        log L = Σ log wₗ
 * backward   βₙ = 1      βₗ₋₁ = Mₗ βₗ / wₗ      ∂ log L / ∂Mₗ(i, j) = φₗ₋₁(i) βₗ(j) / wₗ
 * </pre>
 *
 * Here w makes φ sum to 1 at each step and at the chain's end, so no length of chain can make it underflow. A lane
 * that turns out to be impossible is scaled by 0, which keeps it finite.
 */
final class DenseForwardBackward {
    /** Looks at φ and β at one step. */
    interface Visitor {
        void visit(int stepsLeft, double[] phi, double[] beta);
    }

    private final int length;
    private final double[] operands;
    private final double[] adjoints;
    private final SquareProducts square;
    private final double[][] phis;
    private final double[][] betas;
    private final double[] totals;
    private final double[] scales;

    DenseForwardBackward(int states, int mostLinks, double[] operands, double[] adjoints) {
        this.length = states * WIDTH;
        this.operands = operands;
        this.adjoints = adjoints;
        square = new SquareProducts(states, operands, adjoints);
        phis = new double[mostLinks + 1][Math.max(1, SquareProducts.side(states)) * WIDTH];
        betas = new double[2][phis[0].length];
        totals = Lanes.rows(mostLinks);
        scales = Lanes.rows(mostLinks);
        Arrays.fill(phis[0], 0, WIDTH, 1);
    }

    private static boolean scales(Operand[] links, int link) {
        return link == links.length - 1 || links[link].entries().pattern.endsStep();
    }

    /** Writes each lane's log-likelihood. */
    void forward(DenseBlock block, double[] logLikelihoods) {
        Operand[] links = block.links();
        int steps = 0;
        for (int link = 0; link < links.length; link++) {
            Operand operand = links[link];
            double[] after = phis[link + 1];
            if (operand.isSquare()) {
                clear(after);
                square.forward(phis[link], operand.at(), after);
            } else {
                operand.entries().forward(phis[link], operands, operand.at(), after);
            }
            if (scales(links, link)) {
                measure(after, steps++, link);
                scale(after, link);
            }
        }
        VectorMath.log(totals, 0, steps);
        Lanes.sum(totals, steps, logLikelihoods);
    }

    /** Returns whether the forward pass left any state at any step with a probability above 0 and below this. */
    boolean hasStateBelow(DenseBlock block, double least) {
        Operand[] links = block.links();
        for (int link = 0; link < links.length; link++) {
            if (scales(links, link) && hasEntryBelow(phis[link + 1], least)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasEntryBelow(double[] vector, double least) {
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector entries = fromArray(SPECIES, vector, i);
            if (entries.lt(least).andNot(entries.eq(0)).anyTrue()) {
                return true;
            }
        }
        return false;
    }

    /** Adds the operands' adjoints for these weights of the lanes, after a forward pass. */
    void backward(DenseBlock block, double[] weights, @Nullable Visitor visitor) {
        Operand[] links = block.links();
        fill(betas[links.length % 2], weights);
        int stepsLeft = 0;
        for (int link = links.length - 1; link >= 0; link--) {
            Operand operand = links[link];
            double[] ahead = betas[(link + 1) % 2];
            double[] behind = betas[link % 2];
            if (visitor != null && operand.entries().pattern.endsStep()) {
                visitor.visit(stepsLeft++, phis[link + 1], ahead);
            }
            if (scales(links, link)) {
                scale(ahead, link);
            }
            if (operand.isSquare()) {
                clear(behind);
                square.backward(phis[link], operand.at(), ahead, behind);
            } else {
                operand.entries().backward(phis[link], operands, adjoints, operand.at(), ahead, behind);
            }
        }
        square.flush();
    }

    private void clear(double[] vector) {
        for (int i = 0; i < length; i += WIDTH) {
            zero(SPECIES).intoArray(vector, i);
        }
    }

    private void fill(double[] vector, double[] lanes) {
        for (int i = 0; i < length; i += WIDTH) {
            fromArray(SPECIES, lanes, 0).intoArray(vector, i);
        }
    }

    private void measure(double[] vector, int step, int link) {
        DoubleVector total = zero(SPECIES);
        for (int i = 0; i < length; i += WIDTH) {
            total = total.add(fromArray(SPECIES, vector, i));
        }
        total.intoArray(totals, step * WIDTH);
        broadcast(SPECIES, 1.0)
                .div(total)
                .blend(0.0, total.lt(Double.MIN_NORMAL))
                .intoArray(scales, link * WIDTH);
    }

    private void scale(double[] vector, int link) {
        DoubleVector factor = fromArray(SPECIES, scales, link * WIDTH);
        for (int i = 0; i < length; i += WIDTH) {
            fromArray(SPECIES, vector, i).mul(factor).intoArray(vector, i);
        }
    }
}

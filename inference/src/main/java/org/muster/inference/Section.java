package org.muster.inference;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.ForwardingTruncation;

/**
 * An objective with one linear combination of its coefficients held, as a function of what is left free:
 *
 * <pre>coefficients = estimates + B (distance × path + Q free)</pre>
 *
 * The path is the way that the constrained maximum would move if the surface were quadratic, so that the free
 * coordinates have only its bends to follow. Q is the reflection that takes the first axis to the combination's
 * normal, less its first column.
 */
final class Section implements Objective {
    private final Objective whole;
    private final Basis basis;
    private final RealVector estimates;
    private final RealVector path;
    private final RealVector mirror;
    private final RealVector normal;
    private final int highestBound;
    private double distance;

    /**
     * Starts at the estimates.
     *
     * @param normal the combination, in coordinates
     * @param path a step that changes it, in coordinates
     * @param highestBound the bound beyond which not to raise the objective's
     */
    Section(Objective whole, RealVector estimates, RealVector normal, RealVector path, int highestBound) {
        this.whole = whole;
        this.basis = whole.basis();
        this.estimates = estimates;
        this.normal = normal.unitVector();
        this.path = path;
        this.highestBound = highestBound;
        RealVector sum = this.normal.copy();
        sum.addToEntry(0, Math.copySign(1, sum.getEntry(0)));
        this.mirror = sum.unitVector();
    }

    /** Holds the combination this many steps along the path, which changes the objective from now on. */
    void holdAt(double distance) {
        this.distance = distance;
    }

    double distance() {
        return distance;
    }

    /** Returns the whole objective's value at the estimates, which may depend on its bound. */
    double top() {
        return whole.value(estimates.toArray());
    }

    private RealVector reflect(RealVector vector) {
        return vector.combine(1, -2 * vector.dotProduct(mirror), mirror);
    }

    private double[] freePart(RealVector coordinates) {
        return reflect(coordinates).getSubVector(1, normal.getDimension() - 1).toArray();
    }

    private double[] coefficientsAt(double[] free) {
        RealVector step = reflect(new ArrayRealVector(new double[] {0}, free)).combine(1, distance, path);
        return estimates
                .add(new ArrayRealVector(basis.toCoefficients(step.toArray()), false))
                .toArray();
    }

    /** Returns the free coordinates of the held point that is nearest to a step from the estimates. */
    double[] nearest(RealVector step) {
        return freePart(step.combine(1, -distance, path));
    }

    @Override
    public List<String> names() {
        return IntStream.range(1, normal.getDimension())
                .mapToObj(Integer::toString)
                .toList();
    }

    @Override
    public double value(double[] free) {
        return whole.value(coefficientsAt(free));
    }

    @Override
    public double valueAndGradient(double[] free, double[] gradient) {
        double[] all = new double[normal.getDimension()];
        double value = whole.valueAndGradient(coefficientsAt(free), all);
        System.arraycopy(freePart(new ArrayRealVector(basis.pullBack(all), false)), 0, gradient, 0, gradient.length);
        return value;
    }

    @Override
    public Optional<Truncation> truncation() {
        return whole.truncation().map(Bound::new);
    }

    private final class Bound extends ForwardingTruncation {
        Bound(Truncation bound) {
            super(bound);
        }

        @Override
        public double loss(double[] free) {
            return super.loss(coefficientsAt(free));
        }

        @Override
        public boolean raise() {
            return bound() < highestBound && super.raise();
        }
    }
}

package org.muster.inference.internal.profile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.ForwardingTruncation;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;

/**
 * An objective with one linear combination of its coefficients held, as a function of what is left free:
 *
 * <pre>coefficients = estimates + B (distance × path + Q free)</pre>
 *
 * The path is the way that the constrained maximum would move if the objective were quadratic, so that the free
 * coordinates have only to follow its departure from that. Q is the Householder reflection that takes the first axis to
 * the combination's normal, less its first column.
 */
public final class ConstrainedObjective implements Objective {
    private final Objective whole;
    private final Basis basis;
    private final ColumnVector estimates;
    private final Function<double[], ColumnVector> stepTo;
    private final ColumnVector path;
    private final ColumnVector householder;
    private final int size;
    private final int highestBound;
    private double distance;

    /**
     * Starts at the estimates.
     *
     * @param stepTo gives the step from the estimates to a point, in coordinates
     * @param normal the combination, in coordinates
     * @param path a step that changes it, in coordinates
     * @param highestBound the bound beyond which not to raise the objective's
     */
    public ConstrainedObjective(
            Objective whole,
            ColumnVector estimates,
            Function<double[], ColumnVector> stepTo,
            ColumnVector normal,
            ColumnVector path,
            int highestBound) {
        this.whole = whole;
        this.basis = whole.basis();
        this.estimates = estimates;
        this.stepTo = stepTo;
        this.size = normal.size();
        this.path = path;
        this.highestBound = highestBound;
        ColumnVector unit = normal.normalised();
        this.householder = unit.plus(Math.copySign(1, unit.entries().get(0)), ColumnVector.unit(size, 0))
                .normalised();
    }

    /** Holds the combination this many steps along the path, which changes the objective from now on. */
    void holdAt(double distance) {
        this.distance = distance;
    }

    /** Returns the whole objective's value at the estimates, which may depend on its bound. */
    double maximum() {
        return whole.value(estimates.toArray());
    }

    private ColumnVector reflect(ColumnVector vector) {
        return vector.plus(-2 * vector.dot(householder), householder);
    }

    private double[] freePart(ColumnVector coordinates) {
        return Arrays.copyOfRange(reflect(coordinates).toArray(), 1, size);
    }

    private double[] coefficientsAt(double[] free) {
        double[] padded = new double[size];
        System.arraycopy(free, 0, padded, 1, free.length);
        ColumnVector step = reflect(ColumnVector.of(padded)).plus(distance, path);
        return estimates.plus(step.map(basis::toCoefficients)).toArray();
    }

    /** Returns what a negative Hessian of the whole objective is in the free coordinates. */
    Eigensystem restrict(Eigensystem whole) {
        double[][] matrix = IntStream.range(1, size)
                .mapToObj(i -> freePart(whole.scale(reflect(ColumnVector.unit(size, i)), curvature -> curvature)))
                .toArray(double[][]::new);
        return Eigensystem.of(matrix);
    }

    /** Returns the free coordinates of the held point that is nearest to a step from the estimates. */
    double[] nearest(ColumnVector step) {
        return freePart(step.plus(-distance, path));
    }

    @Override
    public List<String> names() {
        return IntStream.range(1, size).mapToObj(Integer::toString).toList();
    }

    @Override
    public double value(double[] free) {
        return whole.value(coefficientsAt(free));
    }

    @Override
    public double valueAndGradient(double[] free, double[] gradient) {
        double[] all = new double[size];
        double value = whole.valueAndGradient(coefficientsAt(free), all);
        System.arraycopy(freePart(ColumnVector.of(basis.pullBack(all))), 0, gradient, 0, gradient.length);
        return value;
    }

    @Override
    public Optional<Asymptote> asymptote() {
        return whole.asymptote().map(limit -> new Asymptote() {
            @Override
            public String description() {
                return limit.description();
            }

            @Override
            public double distance(double[] free) {
                return limit.distance(coefficientsAt(free));
            }

            @Override
            public Optional<double[]> further(double[] free, double increase) {
                return limit.further(coefficientsAt(free), increase).map(stepTo).map(step -> nearest(step));
            }
        });
    }

    @Override
    public OptionalDouble work() {
        return whole.work();
    }

    @Override
    public Optional<Truncation> truncation() {
        return whole.truncation().map(bound -> new ForwardingTruncation(bound) {

            @Override
            public double loss(double[] free) {
                return super.loss(coefficientsAt(free));
            }

            @Override
            public boolean raise() {
                return bound() < highestBound && super.raise();
            }
        });
    }
}

package org.muster.inference.internal.objective;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Basis;
import org.muster.hmm.Curvature;
import org.muster.hmm.Objective;
import org.muster.hmm.Subsample;
import org.muster.hmm.TooLargeException;
import org.muster.inference.Progress;
import org.muster.inference.internal.linalg.ColumnVector;

/**
 * An objective seen in the coordinates of its basis, where a unit step moves a linear predictor by about one. Every
 * length, slope and curvature of a search is in those coordinates, so none depends on a covariate's units.
 */
public final class PreconditionedObjective {
    /** Beyond this distance towards an asymptote, the objective is within a few millionths of the way to its limit. */
    public static final double NEAR_LIMIT = 12;

    /** A search follows an asymptote no further, since the objective would lose more digits than it gained. */
    public static final double FARTHEST = 16;

    /** A single step that would end this much further out than that, and than it began, counts as impossible. */
    private static final double LONGEST_OVERSHOOT = 4;

    /** Short enough not to span a kink in the distance, which is otherwise nearly linear. */
    private static final double DISTANCE_STEP = 1e-6;

    private final Objective objective;
    private final @Nullable Asymptote asymptote;
    private final Basis basis;
    private final Progress progress;
    private final @Nullable Curvature curvature;
    private int evaluations;
    private @Nullable InverseBasis inverseBasis;
    private @Nullable Double collinearity;

    /** Whether the objective's terms have been examined for {@link #blocks}. */
    private boolean examined;

    private Optional<BlockDirections> blocks = Optional.empty();

    public PreconditionedObjective(Objective objective) {
        this(objective, (_, _, _) -> {});
    }

    public PreconditionedObjective(Objective objective, Progress progress) {
        this.objective = objective;
        this.asymptote = objective.asymptote().orElse(null);
        this.basis = objective.basis();
        this.progress = progress;
        this.curvature = objective.curvature().orElse(null);
    }

    /** Returns a subsample of this objective in the same way. Its searches are reported, but not counted here. */
    public PreconditionedObjective of(Subsample subsample) {
        return new PreconditionedObjective(
                subsample, (_, _, value) -> progress.update("subsample", evaluations, value));
    }

    public Basis basis() {
        return basis;
    }

    public InverseBasis inverseBasis() {
        if (inverseBasis == null) {
            inverseBasis = new InverseBasis(basis);
        }
        return inverseBasis;
    }

    public int dimension() {
        return basis.dimension();
    }

    public int evaluations() {
        return evaluations;
    }

    /** Returns one coefficient as a linear combination of the coordinates. */
    public ColumnVector row(int coefficient) {
        return ColumnVector.unit(dimension(), coefficient).map(basis::pullBack);
    }

    public EvaluatedPoint at(double[] coefficients) {
        return evaluate(ColumnVector.of(coefficients.clone()), ColumnVector.zero(dimension()));
    }

    /** Takes a step. A point that is too extreme for the objective to compute counts as impossible. */
    public EvaluatedPoint move(EvaluatedPoint from, ColumnVector step) {
        ColumnVector coefficients = coefficientsAfter(from, step);
        ColumnVector displacement = from.displacement().plus(step);
        try {
            return overshoots(from, coefficients)
                    ? impossible(coefficients, displacement)
                    : evaluate(coefficients, displacement);
        } catch (TooLargeException _) {
            return impossible(coefficients, displacement);
        }
    }

    /** Evaluates a point again, after the objective has changed. */
    public EvaluatedPoint refresh(EvaluatedPoint point) {
        return evaluate(point.coefficients(), point.displacement());
    }

    /** Returns the value that {@link #move} would find, without paying for the gradient. */
    public double valueAfter(EvaluatedPoint from, ColumnVector step) {
        ColumnVector coefficients = coefficientsAfter(from, step);
        if (overshoots(from, coefficients)) {
            return Double.NEGATIVE_INFINITY;
        }
        countEvaluation();
        try {
            double value = objective.value(coefficients.toArray());
            return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
        } catch (TooLargeException _) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    public ColumnVector coefficientsAfter(EvaluatedPoint from, ColumnVector step) {
        return from.coefficients().plus(step.map(basis::toCoefficients));
    }

    /**
     * Returns whether the objective has Hessian products whose rounding error in the coordinates is within a share of
     * the largest curvature. An uncentred covariate, such as a year and its square, may leave them few digits.
     */
    public boolean hasCurvatureWithin(double error) {
        if (curvature == null) {
            return false;
        }
        if (collinearity == null) {
            collinearity = dimension() == 0 ? 0 : inverseBasis().collinearity();
        }
        return collinearity * Math.ulp(1.0) <= error;
    }

    /** Multiplies some directions by the exact negative Hessian, which counts as one evaluation. */
    public List<ColumnVector> curvatureTimes(EvaluatedPoint point, List<ColumnVector> directions) {
        countEvaluation();
        double[][] changes = directions.stream()
                .map(direction -> basis.toCoefficients(direction.toArray()))
                .toArray(double[][]::new);
        return Arrays.stream(Objects.requireNonNull(curvature)
                        .times(point.coefficients().toArray(), changes))
                .map(product -> ColumnVector.of(basis.pullBack(product)).times(-1))
                .toList();
    }

    /** Returns directions that can share differences of gradients, if that saves many. */
    public Optional<BlockDirections> blocks() {
        if (!examined) {
            examined = true;
            blocks = objective.contributions().flatMap(terms -> BlockDirections.of(terms, basis));
        }
        return blocks;
    }

    /** Returns how far a point is towards the objective's asymptote, or negative infinity if there is none. */
    public double distance(EvaluatedPoint point) {
        return distance(point.coefficients());
    }

    private double distance(ColumnVector coefficients) {
        return asymptote == null ? Double.NEGATIVE_INFINITY : asymptote.distance(coefficients.toArray());
    }

    public boolean isNearLimit(EvaluatedPoint point) {
        return distance(point) > NEAR_LIMIT;
    }

    /** Returns the gradient of the {@link #distance}, with respect to the coordinates. */
    public ColumnVector distanceGradient(EvaluatedPoint point) {
        double here = distance(point);
        double[] gradient = new double[dimension()];
        Arrays.setAll(gradient, i -> {
            ColumnVector step = ColumnVector.unit(gradient.length, i).times(DISTANCE_STEP);
            return (distance(coefficientsAfter(point, step)) - here) / DISTANCE_STEP;
        });
        return ColumnVector.of(gradient);
    }

    /**
     * Evaluates the objective's guess at the farthest point that is like this one, if it has one. The move is left out
     * of the displacement, since it tells nothing of how long other steps may be.
     */
    public Optional<EvaluatedPoint> farthestLike(EvaluatedPoint point) {
        return Optional.ofNullable(asymptote)
                .flatMap(limit -> limit.further(point.coefficients().toArray(), FARTHEST - distance(point)))
                .map(guess -> evaluate(ColumnVector.of(guess), point.displacement()));
    }

    private boolean overshoots(EvaluatedPoint from, ColumnVector to) {
        return distance(to) > Math.max(FARTHEST, distance(from)) + LONGEST_OVERSHOOT;
    }

    public void report(String stage, EvaluatedPoint point) {
        progress.update(stage, evaluations, point.value());
    }

    private EvaluatedPoint evaluate(ColumnVector coefficients, ColumnVector displacement) {
        countEvaluation();
        double[] raw = new double[dimension()];
        double value = objective.valueAndGradient(coefficients.toArray(), raw);
        ColumnVector gradient = ColumnVector.of(basis.pullBack(raw));
        return Double.isFinite(value) && Double.isFinite(gradient.norm())
                ? new EvaluatedPoint(coefficients, displacement, value, gradient)
                : impossible(coefficients, displacement);
    }

    private static EvaluatedPoint impossible(ColumnVector coefficients, ColumnVector displacement) {
        return new EvaluatedPoint(coefficients, displacement, Double.NEGATIVE_INFINITY, displacement.times(Double.NaN));
    }

    private void countEvaluation() {
        Cancellation.check("The fit");
        evaluations++;
    }
}

package org.muster.models.internal.capture.likelihood;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.muster.hmm.Basis;
import org.muster.hmm.Contributions;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.capture.drift.CovariateGrid;
import org.muster.models.internal.capture.drift.DriftingCovariate;
import org.muster.models.internal.capture.drift.Measurements;
import org.muster.models.internal.capture.priors.SizePrior;

/**
 * The log-likelihood of a model with a {@link CovariateGrid}, which is checked against one with twice the points, and
 * so raised.
 */
final class CovariateGridLikelihood implements LoadedCaptureModel, Truncation {
    /** The study on each grid that any fork has wanted. */
    private static final class LikelihoodsByGrid {
        final DenseChainLikelihood first;
        final int firstPoints;
        private final Map<Integer, DenseChainLikelihood> likelihoods = new HashMap<>();

        LikelihoodsByGrid(DenseChainLikelihood first) {
            this.first = first;
            firstPoints = covariate().points();
            likelihoods.put(firstPoints, first);
        }

        DriftingCovariate covariate() {
            return first.model().driftingCovariate().orElseThrow();
        }

        synchronized DenseChainLikelihood at(int points) {
            return likelihoods.computeIfAbsent(
                    points,
                    _ -> DenseChainLikelihood.load(
                            first.model().onGrid(points), SizePrior.RECIPROCAL, first.engine(), false));
        }

        synchronized void close() {
            likelihoods.values().forEach(DenseChainLikelihood::close);
        }
    }

    private final LikelihoodsByGrid byGrid;
    private final boolean isFixed;
    private final boolean isFork;
    private final int threads;
    private final Map<Integer, DenseChainLikelihood> forks = new HashMap<>();
    private int points;
    private DenseChainLikelihood current;

    /** Takes over a likelihood. */
    CovariateGridLikelihood(DenseChainLikelihood first, boolean isFixed) {
        this.byGrid = new LikelihoodsByGrid(first);
        this.isFixed = isFixed;
        isFork = false;
        threads = first.engine().threads();
        points = byGrid.firstPoints;
        current = first;
    }

    private CovariateGridLikelihood(CovariateGridLikelihood parent, int threads) {
        byGrid = parent.byGrid;
        isFixed = parent.isFixed;
        isFork = true;
        this.threads = threads;
        points = parent.points;
        current = forks.computeIfAbsent(points, _ -> byGrid.at(points).fork(threads));
    }

    private DenseChainLikelihood at(int size) {
        return isFork ? forks.computeIfAbsent(size, _ -> byGrid.at(size).fork(threads)) : byGrid.at(size);
    }

    @Override
    public DenseChainLikelihood current() {
        return current;
    }

    @Override
    public Optional<Truncation> truncation() {
        return Optional.of(this);
    }

    @Override
    public String name() {
        return "grid";
    }

    @Override
    public String extreme() {
        return "a threshold in Phi or p, or a sigma near 0";
    }

    @Override
    public int bound() {
        return points;
    }

    @Override
    public boolean isFixed() {
        return isFixed;
    }

    @Override
    public void cover(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, names().size());
    }

    /** The error of a grid has either sign. */
    @Override
    public double loss(double[] coefficients) {
        return Math.abs(at(2 * points).value(coefficients) - current.value(coefficients));
    }

    @Override
    public boolean raise() {
        if (isFixed || points == CovariateGrid.MOST) {
            return false;
        }
        points = Math.min(2 * points, CovariateGrid.MOST);
        current = at(points);
        return true;
    }

    @Override
    public Optional<String> obstacle() {
        Measurements measured = byGrid.covariate().measurements();
        var range = Arrays.stream(measured.all()).summaryStatistics();
        return isFixed || points < CovariateGrid.MOST
                ? Optional.empty()
                : Optional.of(
                        "The grid must span " + measured.name() + " from " + range.getMin() + " to " + range.getMax()
                                + " in steps smaller than sigma, so check for a stray value or a very short interval.");
    }

    @Override
    public double settle(double[] coefficients) {
        double loss = loss(coefficients);
        while (loss > NEGLIGIBLE_LOSS && raise()) {
            loss = loss(coefficients);
        }
        return loss;
    }

    @Override
    public List<String> names() {
        return current.names();
    }

    @Override
    public double value(double[] coefficients) {
        return current.value(coefficients);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        return current.valueAndGradient(coefficients, gradient);
    }

    @Override
    public List<double[]> starts() {
        return byGrid.first.starts();
    }

    @Override
    public List<double[]> posteriorStarts() {
        return byGrid.first.posteriorStarts();
    }

    @Override
    public OptionalDouble work() {
        return byGrid.first.work();
    }

    @Override
    public Basis basis() {
        return byGrid.first.basis();
    }

    @Override
    public Optional<Contributions> contributions() {
        return current.contributions();
    }

    @Override
    public Engine engine() {
        return current.engine();
    }

    @Override
    public CovariateGridLikelihood fork(int threads) {
        return new CovariateGridLikelihood(this, threads);
    }

    @Override
    public double[] pointLogLikelihoods(double[] coefficients) {
        return current.pointLogLikelihoods(coefficients);
    }

    @Override
    public double[] pointWeights() {
        return current.pointWeights();
    }

    @Override
    public void close() {
        forks.values().forEach(DenseChainLikelihood::close);
        if (!isFork) {
            byGrid.close();
        }
    }
}

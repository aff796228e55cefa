package org.muster.models.internal.count.partition;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.muster.hmm.Basis;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.count.TruncatedChains;
import org.muster.models.internal.posterior.PointwiseLikelihood;

/**
 * The log-likelihood of counts that are in partitions, whose values are added in order. It alone knows K, and sends it
 * each time.
 */
final class PartitionedLikelihood implements PointwiseLikelihood, Truncation {
    private final PartitionedModel model;
    private final Partitions partitions;
    private final List<String> names;
    private int bound;

    PartitionedLikelihood(PartitionedModel model, int bound) {
        this.model = model;
        this.bound = bound;
        partitions = model.partitions;
        names = model.coefficientNames();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double value(double[] coefficients) {
        int at = checked(coefficients);
        return sum(partitions.run(partition -> partition.at(at, likelihood -> likelihood.value(coefficients))));
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        int at = checked(coefficients);
        CoefficientArrays.clearGradient(gradient, coefficients, names.size());
        double value = 0;
        for (double[] ofPartition : partitions.run(partition -> partition.gradientAndValue(at, coefficients))) {
            Arrays.setAll(gradient, i -> gradient[i] + ofPartition[i]);
            value += ofPartition[gradient.length];
        }
        return value;
    }

    /** Returns K, so that a task can take it along without this whole object. */
    private int checked(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, names.size());
        return bound;
    }

    private static double sum(List<Double> values) {
        return values.stream().reduce(0.0, Double::sum);
    }

    @Override
    public double[] pointLogLikelihoods(double[] coefficients) {
        int at = checked(coefficients);
        return partitions
                .run(partition -> partition.at(at, likelihood -> likelihood.pointLogLikelihoods(coefficients)))
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public double[] pointWeights() {
        double[] weights = new double[(int) model.sampleSize()];
        Arrays.fill(weights, 1);
        return weights;
    }

    @Override
    public List<double[]> starts() {
        return model.starts.stream().map(double[]::clone).toList();
    }

    @Override
    public Basis basis() {
        return model.coefficients.basis();
    }

    @Override
    public Optional<Truncation> truncation() {
        return Optional.of(this);
    }

    @Override
    public int bound() {
        return bound;
    }

    @Override
    public boolean isFixed() {
        return model.isBoundFixed;
    }

    @Override
    public double loss(double[] coefficients) {
        int at = checked(coefficients);
        return sum(partitions.run(partition -> partition.at(at, likelihood -> likelihood.sites.loss(coefficients))));
    }

    @Override
    public boolean raise() {
        if (isFixed() || bound == TruncatedChains.MAX_BOUND || obstacle().isPresent()) {
            return false;
        }
        bound = TruncatedChains.nextBound(bound);
        return true;
    }

    @Override
    public Optional<String> obstacle() {
        int at = bound;
        return partitions
                .run(partition -> partition.at(
                        at, likelihood -> likelihood.sites.obstacle().orElse("")))
                .stream()
                .filter(reason -> !reason.isEmpty())
                .findFirst();
    }

    /**
     * Every evaluation occupies all the partitions, so a sampler gains nothing from running its chains side by side.
     */
    @Override
    public Engine engine() {
        return Engine.fastest().withThreads(1);
    }

    @Override
    public PartitionedLikelihood fork(int threads) {
        return new PartitionedLikelihood(model, bound);
    }

    /** The partitions belong to the model. */
    @Override
    public void close() {}
}

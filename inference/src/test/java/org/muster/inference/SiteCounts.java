package org.muster.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.muster.hmm.Basis;
import org.muster.hmm.Contributions;
import org.muster.hmm.Curvature;
import org.muster.hmm.Subsample;
import org.muster.hmm.internal.evaluation.BuiltInObjective;

/** A Poisson regression whose terms are its rows. Its maximum and information come from textbook Newton iterations. */
final class SiteCounts implements BuiltInObjective, Subsample {
    /** What the objective tells a search, beyond its gradient. */
    enum Offer {
        NOTHING,
        TERMS,
        CURVATURE
    }

    private final double[][] rows;
    private final int[] counts;
    private final Basis basis;
    private final double share;
    private final Offer offer;
    int passes;

    private SiteCounts(double[][] rows, int[] counts, Basis basis, double share, Offer offer) {
        this.rows = rows;
        this.counts = counts;
        this.basis = basis;
        this.share = share;
        this.offer = offer;
    }

    /** Simulates {@code ~ covariates + level}, in which the covariates are correlated and the first is a year. */
    static SiteCounts simulate(int size, int covariates, int levels, long seed) {
        var random = new Random(seed);
        var uniform = RandomSource.SPLIT_MIX_64.create(seed);
        double[][] rows = new double[size][covariates + levels];
        int[] counts = new int[size];
        for (int i = 0; i < size; i++) {
            int level = i % levels;
            double shared = random.nextGaussian();
            double predictor = 2 + 1.5 * Math.sin(level);
            for (int j = 1; j <= covariates; j++) {
                rows[i][j] = shared + random.nextGaussian();
                predictor += 0.2 * Math.cos(j) * rows[i][j];
            }
            rows[i][1] += 2000;
            rows[i][level == 0 ? 0 : covariates + level] = 1;
            rows[i][0] = 1;
            counts[i] = PoissonSampler.of(uniform, Math.exp(predictor)).sample();
        }
        double[][] columns = MatrixUtils.createRealMatrix(rows).transpose().getData();
        return new SiteCounts(rows, counts, new Regression((_, _) -> 0, columns).basis(), 1, Offer.NOTHING);
    }

    SiteCounts offering(Offer offer) {
        return new SiteCounts(rows, counts, basis, share, offer);
    }

    /** Returns the same data with no animals in the rows that use a coefficient, up to a row. */
    SiteCounts emptyAt(int coefficient, int end) {
        int[] changed = IntStream.range(0, rows.length)
                .map(i -> i < end && rows[i][coefficient] != 0 ? 0 : counts[i])
                .toArray();
        return new SiteCounts(rows, changed, basis, share, offer);
    }

    /** Returns the maximum, by Newton's iterations from a point near it. */
    double[] maximum(double[] start) {
        var point = new ArrayRealVector(start);
        double[] gradient = new double[start.length];
        for (int i = 0; i < 4; i++) {
            valueAndGradient(point.toArray(), gradient);
            point = point.add(covariance(point.toArray()).operate(new ArrayRealVector(gradient)));
        }
        return point.toArray();
    }

    RealMatrix covariance(double[] coefficients) {
        return new LUDecomposition(information(coefficients), 0).getSolver().getInverse();
    }

    private RealMatrix information(double[] coefficients) {
        double[][] sum = new double[coefficients.length][coefficients.length];
        for (int i = 0; i < rows.length; i++) {
            double mean = Math.exp(predictor(i, coefficients));
            int[] used = used(i);
            for (int j : used) {
                for (int k : used) {
                    sum[j][k] += mean * rows[i][j] * rows[i][k] / share;
                }
            }
        }
        return MatrixUtils.createRealMatrix(sum);
    }

    private int[] used(int row) {
        return IntStream.range(0, rows[row].length)
                .filter(j -> rows[row][j] != 0)
                .toArray();
    }

    private double predictor(int row, double[] coefficients) {
        double sum = 0;
        for (int j = 0; j < coefficients.length; j++) {
            sum += rows[row][j] * coefficients[j];
        }
        return sum;
    }

    @Override
    public List<String> names() {
        return IntStream.range(0, basis.dimension()).mapToObj(i -> "b" + i).toList();
    }

    @Override
    public double value(double[] coefficients) {
        return valueAndGradient(coefficients, new double[coefficients.length]);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        passes++;
        Arrays.fill(gradient, 0);
        double value = 0;
        for (int i = 0; i < rows.length; i++) {
            double predictor = predictor(i, coefficients);
            double mean = Math.exp(predictor);
            value += (counts[i] * predictor - mean) / share;
            for (int j = 0; j < gradient.length; j++) {
                gradient[j] += (counts[i] - mean) * rows[i][j] / share;
            }
        }
        return value;
    }

    @Override
    public Basis basis() {
        return basis;
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public void close() {}

    @Override
    public Optional<Curvature> curvature() {
        Curvature exact = (coefficients, directions) -> {
            passes++;
            RealMatrix hessian = information(coefficients).scalarMultiply(-1);
            return Arrays.stream(directions).map(hessian::operate).toArray(double[][]::new);
        };
        return Optional.of(exact).filter(_ -> offer == Offer.CURVATURE);
    }

    @Override
    public Optional<Contributions> contributions() {
        return offer == Offer.TERMS ? Optional.of(new Rows()) : Optional.empty();
    }

    private final class Rows implements Contributions {
        @Override
        public int size() {
            return rows.length;
        }

        @Override
        public double[] weights() {
            return Arrays.stream(counts).mapToDouble(_ -> 1 / share).toArray();
        }

        @Override
        public double[] values(double[] coefficients) {
            return IntStream.range(0, size())
                    .mapToDouble(i -> part(i, i + 1, 1).value(coefficients))
                    .toArray();
        }

        @Override
        public double[][] gradients(double[] coefficients) {
            double[][] gradients = new double[size()][coefficients.length];
            IntStream.range(0, size()).forEach(i -> part(i, i + 1, 1).valueAndGradient(coefficients, gradients[i]));
            return gradients;
        }

        @Override
        public int[] coefficients(int term) {
            return used(term);
        }

        @Override
        public Optional<Subsample> subsample(int size) {
            return 4 * size > size() ? Optional.empty() : Optional.of(part(0, size, (double) size / size()));
        }

        private SiteCounts part(int first, int end, double part) {
            return new SiteCounts(
                    Arrays.copyOfRange(rows, first, end), Arrays.copyOfRange(counts, first, end), basis, part, offer);
        }
    }
}

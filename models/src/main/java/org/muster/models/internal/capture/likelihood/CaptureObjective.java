package org.muster.models.internal.capture.likelihood;

import java.util.List;
import java.util.Optional;
import org.muster.hmm.Contributions;
import org.muster.hmm.Curvature;
import org.muster.hmm.Objective;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.capture.compile.NeverCaught;

/** The log-likelihood of some weighted chains, and what the animals that were never caught add to it. */
final class CaptureObjective implements Objective {
    private final List<String> names;
    private final DenseEvaluator evaluator;
    private final List<NeverCaught> neverCaught;
    private final double constant;
    private final Contributions contributions;

    CaptureObjective(
            List<String> names,
            DenseEvaluator evaluator,
            List<NeverCaught> neverCaught,
            double constant,
            Contributions contributions) {
        this.names = names;
        this.evaluator = evaluator;
        this.neverCaught = neverCaught;
        this.constant = constant;
        this.contributions = contributions;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double value(double[] coefficients) {
        double orderings = weighNeverCaught(coefficients);
        return total(evaluator.logLikelihood(coefficients), orderings);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        CoefficientArrays.clearGradient(gradient, coefficients, names.size());
        double orderings = weighNeverCaught(coefficients);
        double value = evaluator.logLikelihood(coefficients, gradient);
        neverCaught.forEach(each -> each.pullBack(evaluator, coefficients, gradient));
        return total(value, orderings);
    }

    private double weighNeverCaught(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, names.size());
        double orderings = constant + NeverCaught.weigh(neverCaught, evaluator, coefficients);
        for (NeverCaught each : neverCaught) {
            orderings += each.logOrderings(coefficients);
        }
        return orderings;
    }

    /** A number never caught that overflows leaves ∞ − ∞, and a λ that underflows ∞: both as unlikely as can be. */
    private static double total(double chains, double orderings) {
        return Double.isFinite(chains + orderings) ? chains + orderings : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Optional<Contributions> contributions() {
        return Optional.of(contributions);
    }

    @Override
    public Optional<Curvature> curvature() {
        return evaluator.curvature().map(chains -> (coefficients, directions) -> {
            for (double[] direction : directions) {
                CoefficientArrays.requireLength(direction, names.size());
            }
            weighNeverCaught(coefficients);
            double[][] products = chains.times(coefficients, directions);
            NeverCaught.addCurvature(neverCaught, evaluator, coefficients, directions, products);
            return products;
        });
    }
}

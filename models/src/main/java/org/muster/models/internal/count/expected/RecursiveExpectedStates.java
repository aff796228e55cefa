package org.muster.models.internal.count.expected;

import java.util.Arrays;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.count.IntervalDynamics;
import org.muster.models.internal.design.Link;
import org.muster.models.nmix.Initial;

/**
 * Means that each follow from the one before. That is exact if the dynamics are linear and nothing is removed.
 *
 * @param scaleBound the K of a {@linkplain Initial#SCALE scale} distribution
 */
record RecursiveExpectedStates(CountChains chains, int scaleBound) implements ExpectedStates {
    @Override
    public double[] bySteps(double[] coefficients) {
        CountObservations data = chains.observations();
        double[] means = new double[data.steps()];
        double ofScale = scaleBound / InitialLaw.Reciprocal.total(scaleBound);
        for (int chain = 0; chain < data.chains(); chain++) {
            int first = data.firstStep(chain);
            means[first] = switch (chains.initial()) {
                case InitialLaw.Poisson law -> mean(law.logMean(), chain, coefficients);
                case InitialLaw.NegativeBinomial law -> mean(law.logMean(), chain, coefficients);
                case InitialLaw.ZeroInflated law ->
                    mean(law.logMean(), chain, coefficients) * (1 - extraZeros(law, chain, coefficients));
                case InitialLaw.Reciprocal _ -> ofScale;
                case InitialLaw.One _ -> 1;
            };
            for (int step = first + 1; step < data.firstStep(chain + 1); step++) {
                means[step] = dynamicsInto(step, chain, coefficients).mean(means[step - 1]);
            }
        }
        return means;
    }

    @Override
    public double[][] gradients(double[] coefficients, Groups groups) {
        CountObservations data = chains.observations();
        double[] means = bySteps(coefficients);
        double[][] sums = new double[groups.count()][coefficients.length];
        double[] gradient = new double[coefficients.length];
        for (int chain = 0; chain < data.chains(); chain++) {
            int first = data.firstStep(chain);
            start(chain, coefficients, means[first], gradient);
            for (int step = first; step < data.firstStep(chain + 1); step++) {
                if (step > first) {
                    dynamicsInto(step, chain, coefficients).advance(means[step - 1], gradient);
                }
                double[] sum = sums[groups.ofStep().applyAsInt(step)];
                Arrays.setAll(sum, i -> sum[i] + gradient[i]);
            }
        }
        return sums;
    }

    /** Sets the gradient of a chain's first mean. */
    private void start(int chain, double[] coefficients, double mean, double[] gradient) {
        Arrays.fill(gradient, 0);
        switch (chains.initial()) {
            case InitialLaw.Poisson law -> law.logMean().pullBack(chain, mean, gradient);
            case InitialLaw.NegativeBinomial law -> law.logMean().pullBack(chain, mean, gradient);
            case InitialLaw.ZeroInflated law -> {
                law.logMean().pullBack(chain, mean, gradient);
                law.logitZero().pullBack(chain, -mean * extraZeros(law, chain, coefficients), gradient);
            }
            case InitialLaw.Reciprocal _, InitialLaw.One _ -> {}
        }
    }

    private IntervalDynamics dynamicsInto(int step, int chain, double[] coefficients) {
        return new IntervalDynamics(chains.transition(), step - chain - 1, coefficients);
    }

    private static double mean(Predictor logMean, int chain, double[] coefficients) {
        return Link.LOG.inverse(logMean.value(chain, coefficients));
    }

    private static double extraZeros(InitialLaw.ZeroInflated law, int chain, double[] coefficients) {
        return Link.LOGIT.inverse(law.logitZero().value(chain, coefficients));
    }
}

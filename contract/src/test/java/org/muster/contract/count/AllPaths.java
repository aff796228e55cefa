package org.muster.contract.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.hmm.internal.predictor.Predictor;

/** One chain's likelihood and smoothed states by brute force: every path, from the textbook mass functions. */
final class AllPaths {
    /** The joint probability of the data and each state, by step. */
    final double[][] joint;

    double likelihood;

    private final Map<List<Integer>, Double> states = new HashMap<>();
    private final CountChains batch;
    private final CountObservations data;
    private final double[] beta;
    private final int chain;
    private final int bound;
    private final Detection detection;

    /** The probability of a visit's count. */
    interface Detection {
        double of(int visit, int present);
    }

    /** Takes a batch whose counts are binomial. */
    AllPaths(CountChains batch, double[] beta, int chain, int bound) {
        this(
                batch,
                beta,
                chain,
                bound,
                (visit, present) -> binomial(
                        batch.observations().count(visit),
                        present,
                        1 / (1 + Math.exp(-batch.logitDetection().value(visit, beta)))));
    }

    AllPaths(CountChains batch, double[] beta, int chain, int bound, Detection detection) {
        this.detection = detection;
        this.batch = batch;
        this.data = batch.observations();
        this.beta = beta;
        this.chain = chain;
        this.bound = bound;
        joint = new double[data.length(chain)][bound + 1];
        extend(new int[data.length(chain)], 0, 1);
    }

    private void extend(int[] path, int t, double probability) {
        if (t == path.length) {
            likelihood += probability;
            if (probability > 0) {
                states.put(Arrays.stream(path).boxed().toList(), probability);
            }
            for (int i = 0; i < t; i++) {
                joint[i][path[i]] += probability;
            }
            return;
        }
        int step = data.firstStep(chain) + t;
        for (int n = data.removed(step); n <= bound; n++) {
            double p = t == 0
                    ? initial(n)
                    : move(data.firstInterval(chain) + t - 1, path[t - 1] - data.removed(step - 1), n);
            for (int visit = data.firstVisit(step); visit < data.firstVisit(step + 1); visit++) {
                p *= detection.of(visit, n - data.removed(step));
            }
            path[t] = n;
            extend(path, t + 1, probability * p);
        }
    }

    private double initial(int n) {
        return switch (batch.initial()) {
            case InitialLaw.Poisson(var mean) -> poisson(n, rate(mean, chain));
            case InitialLaw.ZeroInflated(var mean, var zero) ->
                (n == 0 ? chance(zero, chain) : 0) + (1 - chance(zero, chain)) * poisson(n, rate(mean, chain));
            case InitialLaw.NegativeBinomial(var mean, var size) -> {
                double r = rate(size, chain);
                double p = r / (r + rate(mean, chain));
                yield Gamma.gamma(n + r)
                        / (Gamma.gamma(r) * Gamma.gamma(n + 1.0))
                        * Math.pow(p, r)
                        * Math.pow(1 - p, n);
            }
            case InitialLaw.Reciprocal() ->
                1.0
                        / Math.max(1, n)
                        / IntStream.rangeClosed(0, bound)
                                .mapToDouble(k -> 1.0 / Math.max(1, k))
                                .sum();
            case InitialLaw.One() -> n == 1 ? 1 : 0;
        };
    }

    private double move(int i, int n, int next) {
        return IntStream.rangeClosed(0, next)
                .mapToDouble(survivors -> move(i, n, survivors, next))
                .sum();
    }

    private double move(int i, int n, int survivors, int next) {
        return binomial(survivors, n, survival(i)) * poisson(next - survivors, recruitment(i, n));
    }

    private double survival(int i) {
        return switch (batch.transition()) {
            case Transition.Constant constant -> chance(constant.logitSurvival(), i);
            case Transition.Stationary stationary -> chance(stationary.logitSurvival(), i);
            case Transition.Branching branching -> chance(branching.logitSurvival(), i);
            case Transition.Exponential _, Transition.Regulated _ -> 0;
        };
    }

    private double recruitment(int i, int n) {
        return switch (batch.transition()) {
            case Transition.Constant(var _, var gamma) -> rate(gamma, i);
            case Transition.Stationary(var omega, var lambda) -> (1 - chance(omega, i)) * rate(lambda, i);
            case Transition.Branching(var _, var gamma, var iota) -> n * rate(gamma, i) + rate(iota, i);
            case Transition.Exponential(var gamma, var iota) -> n * rate(gamma, i) + rate(iota, i);
            case Transition.Regulated(var crowding, var gamma, var omega, var iota) -> {
                double full = crowding == Crowding.LINEAR
                        ? n / rate(omega, i)
                        : Math.log(n + 1) / Math.log(rate(omega, i) + 1);
                yield n * Math.exp(rate(gamma, i) * (1 - full)) + rate(iota, i);
            }
        };
    }

    /** Returns the probability of every path given the data. A path is N and S at one step after another. */
    Map<List<Integer>, Double> withSurvivors() {
        Map<List<Integer>, Double> all = new HashMap<>();
        states.forEach((path, probability) -> split(path, List.of(path.getFirst(), 0), probability / likelihood, all));
        return all;
    }

    private void split(List<Integer> path, List<Integer> done, double probability, Map<List<Integer>, Double> all) {
        int t = done.size() / 2;
        if (t == path.size()) {
            all.put(done, probability);
            return;
        }
        int i = data.firstInterval(chain) + t - 1;
        int n = path.get(t - 1) - data.removed(data.firstStep(chain) + t - 1);
        for (int survivors = 0; survivors <= path.get(t); survivors++) {
            double share = move(i, n, survivors, path.get(t)) / move(i, n, path.get(t));
            if (share > 0) {
                List<Integer> longer = new ArrayList<>(done);
                longer.addAll(List.of(path.get(t), survivors));
                split(path, longer, probability * share, all);
            }
        }
    }

    private double rate(Predictor predictor, int row) {
        return Math.exp(predictor.value(row, beta));
    }

    private double chance(Predictor predictor, int row) {
        return 1 / (1 + Math.exp(-predictor.value(row, beta)));
    }

    static double poisson(int k, double mean) {
        return Math.exp(-mean) * Math.pow(mean, k) / CombinatoricsUtils.factorialDouble(k);
    }

    static double binomial(int k, int n, double p) {
        return k > n ? 0 : CombinatoricsUtils.binomialCoefficientDouble(n, k) * Math.pow(p, k) * Math.pow(1 - p, n - k);
    }
}

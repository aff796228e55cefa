package org.muster.contract.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * One chain of any dynamics and initial law, with gaps, markings and mistyped counts, and probabilities near or at both
 * ends. Its coefficients are either those that gave its counts or far from them.
 *
 * @param largest the largest abundance or count that was simulated
 */
@SuppressWarnings("ArrayRecordComponent")
record WildChain(CountChains chains, double[] coefficients, double largest, String description) {
    static final int DYNAMICS = 6;

    private static final int MEAN = 0, SHAPE = 1, SURVIVAL = 2, BIRTHS = 3, ARRIVALS = 4, CAPACITY = 5, DETECTION = 6;

    static WildChain of(long seed, int dynamics, double abundance, int mostSteps) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] truth = new double[7];
        truth[MEAN] = truth[CAPACITY] = Math.log(abundance);
        truth[SHAPE] = random.nextDouble(-3, 3);
        truth[SURVIVAL] = logit(random);
        truth[DETECTION] = logit(random);
        double deaths = 1 / (1 + Math.exp(truth[SURVIVAL]));
        double arrivals = dynamics == 0 ? abundance * Math.max(deaths, 0.01) : dynamics == 1 ? abundance : 1;
        truth[ARRIVALS] = Math.log(arrivals) - (random.nextInt(4) == 0 ? random.nextDouble(15) : 0);
        truth[BIRTHS] = switch (dynamics) {
            case 2 -> Math.log(Math.max(deaths, 1e-4)) + random.nextDouble(-0.3, 0.1);
            case 3 -> random.nextDouble(-0.4, 0.1);
            default -> random.nextDouble(-3, 1.1);
        };
        if (dynamics != 1 && random.nextInt(4) == 0) {
            truth[ARRIVALS] = Double.NEGATIVE_INFINITY;
        }

        int steps = random.nextInt(1, mostSteps + 1);
        int law = random.nextInt(3);
        int[] removals = new int[steps];
        int[] firstVisits = new int[steps + 1];
        List<Integer> counts = new ArrayList<>();
        boolean mistyped = random.nextInt(5) == 0;
        double number = law == 2 && random.nextBoolean() ? 0 : near(random, abundance, abundance);
        double largest = abundance;
        for (int t = 0; t < steps; t++) {
            largest = Math.max(largest, number);
            removals[t] = random.nextInt(6) == 0 ? random.nextInt((int) (number / 5) + 1) : 0;
            number -= removals[t];
            for (int visits = random.nextInt(4); visits > 0; visits--) {
                boolean wrong = mistyped && random.nextInt(4) == 0;
                counts.add((int) (wrong ? random.nextDouble(abundance + 9) : thin(random, number, truth[DETECTION])));
            }
            firstVisits[t + 1] = counts.size();
            double rate = rate(dynamics, truth, number);
            number = (dynamics < 3 ? thin(random, number, truth[SURVIVAL]) : 0) + near(random, rate, rate);
        }
        CountObservations data = new CountObservations(
                new int[] {0, steps},
                removals,
                firstVisits,
                counts.stream().mapToInt(n -> n).toArray());

        double distance = random.nextBoolean() ? 0 : random.nextInt(3) == 0 ? 3 : 0.5;
        double[] at = Arrays.stream(truth)
                .map(value -> value + distance * random.nextDouble(-1, 0.6))
                .toArray();
        at[BIRTHS] = Math.min(at[BIRTHS], 2);
        CountChains chains = new CountChains(
                data, law(law, at), transition(dynamics, steps - 1, at), predictor(data.visits(), DETECTION, at), 7);
        String description = "seed %d, dynamics %d, law %d at %s, counts %s from %s, removals %s"
                .formatted(
                        seed,
                        dynamics,
                        law,
                        Arrays.toString(at),
                        counts,
                        Arrays.toString(firstVisits),
                        Arrays.toString(removals));
        return new WildChain(
                chains,
                Arrays.stream(at).map(v -> Double.isFinite(v) ? v : 0).toArray(),
                Math.max(
                        largest,
                        IntStream.range(0, steps).map(data::floor).max().orElseThrow()),
                description);
    }

    private static double logit(SplittableRandom random) {
        int sign = random.nextBoolean() ? 1 : -1;
        return sign
                * switch (random.nextInt(8)) {
                    case 0 -> Double.POSITIVE_INFINITY;
                    case 1 -> random.nextDouble(8, 25);
                    case 2, 3 -> random.nextDouble(2, 8);
                    default -> random.nextDouble(2);
                };
    }

    private static double near(SplittableRandom random, double mean, double variance) {
        return Math.max(0, Math.rint(random.nextGaussian(mean, Math.sqrt(variance))));
    }

    private static double thin(SplittableRandom random, double number, double logit) {
        double p = 1 / (1 + Math.exp(-logit));
        return Math.min(number, near(random, number * p, number * p * (1 - p)));
    }

    private static double rate(int dynamics, double[] truth, double n) {
        double births = Math.exp(truth[BIRTHS]);
        double capacity = Math.exp(truth[CAPACITY]);
        double arrivals = Math.exp(truth[ARRIVALS]);
        return switch (dynamics) {
            case 0 -> arrivals;
            case 1 -> arrivals / (1 + Math.exp(truth[SURVIVAL]));
            case 2, 3 -> n * births + arrivals;
            case 4 -> n * Math.exp(births * (1 - n / capacity)) + arrivals;
            default -> n * Math.exp(births * (1 - Math.log1p(n) / Math.log1p(capacity))) + arrivals;
        };
    }

    private static InitialLaw law(int kind, double[] at) {
        return switch (kind) {
            case 0 -> new InitialLaw.Poisson(predictor(1, MEAN, at));
            case 1 -> new InitialLaw.NegativeBinomial(predictor(1, MEAN, at), predictor(1, SHAPE, at));
            default -> new InitialLaw.ZeroInflated(predictor(1, MEAN, at), predictor(1, SHAPE, at));
        };
    }

    private static Transition transition(int dynamics, int rows, double[] at) {
        Predictor survival = predictor(rows, SURVIVAL, at);
        Predictor births = predictor(rows, BIRTHS, at);
        Predictor arrivals = predictor(rows, ARRIVALS, at);
        return switch (dynamics) {
            case 0 -> new Transition.Constant(survival, arrivals);
            case 1 -> new Transition.Stationary(survival, arrivals);
            case 2 -> new Transition.Branching(survival, births, arrivals);
            case 3 -> new Transition.Exponential(births, arrivals);
            default ->
                new Transition.Regulated(
                        dynamics == 4 ? Crowding.LINEAR : Crowding.LOGARITHMIC,
                        births,
                        predictor(rows, CAPACITY, at),
                        arrivals);
        };
    }

    /** An intercept, or else a fixed value where that is infinite. */
    private static Predictor predictor(int rows, int coefficient, double[] at) {
        return Double.isFinite(at[coefficient])
                ? new Predictor(rows, null, List.of(new Term(coefficient, null, null)))
                : Predictor.constant(rows, at[coefficient]);
    }
}

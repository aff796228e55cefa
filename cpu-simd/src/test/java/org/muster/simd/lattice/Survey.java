package org.muster.simd.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.hmm.internal.dense.BinomialDraws;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * A design for simulated counts. Each of a site's parameters has its own coefficient in every row, so the gradient
 * holds every derivative that the kernel writes.
 */
final class Survey {
    enum Dynamics {
        CONSTANT,
        NOTREND,
        AUTOREG,
        TREND,
        RICKER,
        GOMPERTZ
    }

    enum Start {
        POISSON,
        NEGBIN,
        ZIP
    }

    Dynamics dynamics = Dynamics.CONSTANT;
    Start start = Start.POISSON;
    int sites = 4;
    int periods = 10;
    int visits = 3;
    double animals = 40;
    double logSize = 1;
    double logitDetection;
    double logitSurvival = 0.6;
    double logRegulation = -1.5;

    /** The share of the losses that arrivals replace, where there are also births. */
    double immigration = 0.1;

    /** The deviation of the logarithm of each period's recruits from what the model expects. */
    double shock;

    /** The chances that a period has no visit, and that some animals are removed in it. */
    double gaps;

    double markings;

    /** Whether a site's last period can be a gap, and so perhaps all of them. */
    boolean trailingGaps = true;

    /** How far each row's parameter is from the level above, at most. */
    double variation = 0.4;

    private final SplittableRandom random;
    private final List<Double> coefficients = new ArrayList<>();

    Survey(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Returns a design with any dynamics, and rates from ordinary to extreme. */
    static Survey any(long seed, double mostAnimals) {
        Survey survey = new Survey(seed);
        SplittableRandom random = survey.random;
        survey.dynamics = Dynamics.values()[random.nextInt(6)];
        survey.start = Start.values()[random.nextInt(3)];
        survey.sites = 1 + random.nextInt(5);
        survey.periods = 1 + random.nextInt(5);
        survey.visits = random.nextInt(8) == 0 ? 30 : 1 + random.nextInt(4);
        survey.animals = mostAnimals * Math.pow(random.nextDouble(0.05, 1), 2);
        survey.logSize = random.nextInt(6) == 0 ? random.nextDouble(-6, 30) : random.nextDouble(-1, 3);
        survey.logitDetection = logit(random);
        survey.logitSurvival = logit(random);
        survey.logRegulation = random.nextDouble(-4, 1.3);
        survey.immigration = random.nextBoolean() ? 0 : Math.pow(random.nextDouble(), 3);
        survey.shock = random.nextInt(3) == 0 ? random.nextDouble() : 0;
        survey.gaps = random.nextBoolean() ? 0 : 0.3;
        survey.markings = random.nextInt(3) == 0 ? 0.4 : 0;
        return survey;
    }

    private static double logit(SplittableRandom random) {
        double sign = random.nextBoolean() ? 1 : -1;
        return sign
                * switch (random.nextInt(12)) {
                    case 0 -> Double.POSITIVE_INFINITY;
                    case 1 -> random.nextDouble(5, 30);
                    case 2, 3, 4 -> random.nextDouble(2, 5);
                    default -> random.nextDouble(2);
                };
    }

    /** Returns the true coefficients of the last batch, each moved by up to {@code error}. */
    double[] coefficients(double error) {
        return coefficients.stream()
                .mapToDouble(value -> value + error * random.nextDouble(-1, 1))
                .toArray();
    }

    CountChains simulate() {
        coefficients.clear();
        int intervals = sites * (periods - 1);
        double deaths = dynamics.compareTo(Dynamics.TREND) < 0 ? logistic(-logitSurvival) : 1;
        Predictor mean = predictor(sites, Math.log(animals), variation);
        Predictor other = predictor(sites, start == Start.NEGBIN ? logSize : -1, variation);
        Predictor survival = predictor(intervals, logitSurvival, variation);
        Predictor births = predictor(intervals, Math.log(deaths * (1 - immigration)), variation / 4);
        Predictor regulation = predictor(intervals, logRegulation, variation);
        Predictor level = predictor(intervals, Math.log(animals), variation);
        double share = dynamics == Dynamics.CONSTANT ? 1 : immigration;
        Predictor arrivals = predictor(intervals, Math.log(animals * deaths * share), variation);
        Transition transition = switch (dynamics) {
            case CONSTANT -> new Transition.Constant(survival, arrivals);
            case NOTREND -> new Transition.Stationary(survival, level);
            case AUTOREG -> new Transition.Branching(survival, births, arrivals);
            case TREND -> new Transition.Exponential(births, arrivals);
            case RICKER -> new Transition.Regulated(Crowding.LINEAR, regulation, level, arrivals);
            case GOMPERTZ -> new Transition.Regulated(Crowding.LOGARITHMIC, regulation, level, arrivals);
        };
        InitialLaw initial = switch (start) {
            case POISSON -> new InitialLaw.Poisson(mean);
            case NEGBIN -> new InitialLaw.NegativeBinomial(mean, other);
            case ZIP -> new InitialLaw.ZeroInflated(mean, other);
        };
        int[] firstVisits = new int[sites * periods + 1];
        for (int step = 0; step < sites * periods; step++) {
            boolean gap = random.nextDouble() < gaps && (trailingGaps || (step + 1) % periods > 0);
            firstVisits[step + 1] = firstVisits[step] + (gap ? 0 : visits);
        }
        Predictor detection = predictor(firstVisits[sites * periods], logitDetection, 2 * variation);
        CountObservations data = count(mean, transition, detection, firstVisits);
        return new CountChains(data, initial, transition, detection, coefficients.size());
    }

    private CountObservations count(Predictor mean, Transition transition, Predictor detection, int[] firstVisits) {
        double[] truth = coefficients(0);
        int[] removals = new int[sites * periods];
        int[] counts = new int[detection.rows()];
        long present = 0;
        for (int step = 0; step < removals.length; step++) {
            int site = step / periods;
            present = step % periods == 0
                    ? poisson(Math.exp(mean.value(site, truth)))
                    : next(present, transition, step - site - 1, truth);
            removals[step] = random.nextDouble() < markings ? (int) binomial(present, 0.1) : 0;
            present -= removals[step];
            for (int visit = firstVisits[step]; visit < firstVisits[step + 1]; visit++) {
                counts[visit] = (int) binomial(present, logistic(detection.value(visit, truth)));
            }
        }
        int[] firstSteps =
                IntStream.rangeClosed(0, sites).map(site -> site * periods).toArray();
        return new CountObservations(firstSteps, removals, firstVisits, counts);
    }

    private long next(long n, Transition transition, int interval, double[] truth) {
        double[] values = transition.predictors().stream()
                .mapToDouble(predictor -> predictor.value(interval, truth))
                .toArray();
        double arrivals = Math.exp(values[values.length - 1]);
        double rate = switch (transition) {
            case Transition.Constant _ -> arrivals;
            case Transition.Stationary _ -> arrivals * logistic(-values[0]);
            case Transition.Branching _ -> n * Math.exp(values[1]) + arrivals;
            case Transition.Exponential _ -> n * Math.exp(values[0]) + arrivals;
            case Transition.Regulated it -> {
                double crowding = it.crowding().of((double) n) / it.crowding().of(Math.exp(values[1]));
                yield n * Math.exp(Math.exp(values[0]) * (1 - crowding)) + arrivals;
            }
        };
        long survivors = dynamics.compareTo(Dynamics.TREND) < 0 ? binomial(n, logistic(values[0])) : 0;
        return survivors + poisson(rate * Math.exp(shock * random.nextDouble(-1, 1)));
    }

    private Predictor predictor(int rows, double level, double spread) {
        int first = coefficients.size();
        random.doubles(rows, -1, 1).forEach(noise -> coefficients.add(level + spread * noise));
        return new Predictor(
                rows, null, List.of(new Term(first, IntStream.range(0, rows).toArray(), null)));
    }

    /** Nearly Poisson, which is all that a test of the likelihood needs. */
    private long poisson(double mean) {
        return binomial((long) (20 * mean + 0.5), 0.05);
    }

    private long binomial(long trials, double chance) {
        return (long) BinomialDraws.draw((double) trials, chance, random::nextDouble);
    }

    private static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }
}

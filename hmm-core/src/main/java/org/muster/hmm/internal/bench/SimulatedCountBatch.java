package org.muster.hmm.internal.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.dense.BinomialDraws;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Counts of sites that hold about so many animals. Every parameter has a covariate, so no two steps share a matrix. */
final class SimulatedCountBatch {
    static final int PERIODS = 10;
    static final int VISITS = 3;

    /** A Poisson number with a mean above this is drawn as the successes in a great many trials. */
    private static final double MANY_EVENTS = 2_000;

    private static final double MANY_TRIALS = 1e15;

    private final SplittableRandom random = new SplittableRandom(1);
    private final int bound;
    private final double[] coefficients;
    private final CountChains chains;

    SimulatedCountBatch(double animalsAtASite, int bound, int sites) {
        this.bound = bound;
        // Arrivals replace the third of the animals that die.
        coefficients = new double[] {
            Math.log(animalsAtASite), 0.3, Math.log(2), 0.4, Math.log(animalsAtASite / 3), 0.3, 0, -0.5
        };
        var abundance = new Parameter(0, sites);
        var survival = new Parameter(2, sites * (PERIODS - 1));
        var arrivals = new Parameter(4, sites * (PERIODS - 1));
        var detection = new Parameter(6, sites * PERIODS * VISITS);
        IntStream.Builder counts = IntStream.builder();
        for (int site = 0; site < sites; site++) {
            int animals = 0;
            for (int period = 0; period < PERIODS; period++) {
                animals = period == 0
                        ? poisson(abundance.next())
                        : binomial(animals, survival.next()) + poisson(arrivals.next());
                animals = Math.min(animals, bound);
                for (int visit = 0; visit < VISITS; visit++) {
                    counts.add(binomial(animals, detection.next()));
                }
            }
        }
        int steps = sites * PERIODS;
        int[] seen = counts.build().toArray();
        var data = new CountObservations(multiples(PERIODS, sites), new int[steps], multiples(VISITS, steps), seen);
        var initial = new InitialLaw.Poisson(abundance.predictor);
        var transition = new Transition.Constant(survival.predictor, arrivals.predictor);
        chains = new CountChains(data, initial, transition, detection.predictor, coefficients.length);
    }

    TestBatch sample() {
        return new CountTestBatch(chains, coefficients, bound);
    }

    /** Counts the events of a Poisson process of unit rate, up to a time that is the mean. */
    private int poisson(double logMean) {
        if (logMean > Math.log(MANY_EVENTS)) {
            return (int) BinomialDraws.draw(MANY_TRIALS, Math.exp(logMean) / MANY_TRIALS, random::nextDouble);
        }
        int events = 0;
        for (double left = Math.exp(logMean) - random.nextExponential(); left > 0; left -= random.nextExponential()) {
            events++;
        }
        return events;
    }

    private int binomial(int trials, double logit) {
        return (int) BinomialDraws.draw(trials, 1 / (1 + Math.exp(-logit)), random::nextDouble);
    }

    private static int[] multiples(int of, int last) {
        return IntStream.rangeClosed(0, last).map(i -> i * of).toArray();
    }

    /** An intercept and a slope, with a covariate that is drawn a row at a time. */
    private final class Parameter {
        private final double[] covariate;
        private final Predictor predictor;
        private int row;

        Parameter(int intercept, int rows) {
            covariate = new double[rows];
            predictor = new Predictor(
                    rows, null, List.of(new Term(intercept, null, null), new Term(intercept + 1, null, covariate)));
        }

        /** Draws the next row, and returns its value on the link scale. */
        double next() {
            covariate[row] = random.nextDouble(-1, 1);
            return predictor.value(row++, coefficients);
        }
    }
}

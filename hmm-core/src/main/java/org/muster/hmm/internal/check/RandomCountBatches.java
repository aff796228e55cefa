package org.muster.hmm.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Ragged random batches of every kind, with removals, covariates, factors and fixed rows. */
public final class RandomCountBatches {
    public static final int INITIAL_LAWS = 5;
    public static final int TRANSITIONS = 8;
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int COEFFICIENTS_EACH = 4;
    private static final int COEFFICIENTS = 6 * COEFFICIENTS_EACH;

    private final Random random;
    private int used;

    private RandomCountBatches(long seed) {
        random = new Random(seed);
    }

    /**
     * Returns the sample that a seed gives.
     *
     * @param initialLaw Poisson, negative binomial, zero-inflated, reciprocal or one, counted from 0
     * @param transition constant, stationary, branching, exponential, two regulated, and then constant and stationary
     *     with the same rates in every interval, counted from 0
     */
    public static CountTestBatch sample(
            long seed, int initialLaw, int transition, int size, int mostSteps, int largestCount, int bound) {
        RandomCountBatches maker = new RandomCountBatches(seed);
        CountObservations data = maker.observations(size, mostSteps, largestCount);
        double level = Math.log(largestCount);
        CountChains chains = new CountChains(
                data,
                maker.initialLaw(initialLaw, size, level),
                maker.transition(transition, data.intervals(), level),
                maker.detection(data),
                COEFFICIENTS);
        return new CountTestBatch(
                chains, maker.random.doubles(COEFFICIENTS, -0.4, 0.4).toArray(), bound);
    }

    private CountObservations observations(int size, int mostSteps, int largestCount) {
        int[] firstSteps = new int[size + 1];
        for (int chain = 0; chain < size; chain++) {
            firstSteps[chain + 1] =
                    firstSteps[chain] + (random.nextInt(3) > 0 ? mostSteps : 1 + random.nextInt(mostSteps));
        }
        int steps = firstSteps[size];
        boolean removes = random.nextBoolean();
        int[] removals = IntStream.range(0, steps)
                .map(_ -> removes && random.nextInt(4) == 0 ? 1 : 0)
                .toArray();
        int mostVisits = random.nextInt(4) == 0 ? 9 : 3;
        int[] firstVisits = new int[steps + 1];
        for (int step = 0; step < steps; step++) {
            firstVisits[step + 1] = firstVisits[step] + random.nextInt(mostVisits + 1);
        }
        int[] counts = random.ints(firstVisits[steps], largestCount / 3, largestCount + 1)
                .toArray();
        return new CountObservations(firstSteps, removals, firstVisits, counts);
    }

    private InitialLaw initialLaw(int kind, int rows, double level) {
        return switch (kind) {
            case 0 -> new InitialLaw.Poisson(predictor(rows, level));
            case 1 -> new InitialLaw.NegativeBinomial(predictor(rows, level), predictor(rows, 0));
            case 2 -> new InitialLaw.ZeroInflated(predictor(rows, level), predictor(rows, -1, -INFINITY));
            case 3 -> new InitialLaw.Reciprocal();
            default -> new InitialLaw.One();
        };
    }

    private Transition transition(int kind, int rows, double level) {
        Predictor arrivals = kind < 6 ? predictor(rows, level - 1, -INFINITY) : uniform(rows, level - 1, -INFINITY);
        return switch (kind) {
            case 6 -> new Transition.Constant(uniform(rows, 0.5, INFINITY, -INFINITY), arrivals);
            case 7 -> new Transition.Stationary(uniform(rows, 0.5, INFINITY, -INFINITY), arrivals);
            case 0 -> new Transition.Constant(predictor(rows, 0.5, INFINITY, -INFINITY), arrivals);
            case 1 -> new Transition.Stationary(predictor(rows, 0.5, INFINITY, -INFINITY), arrivals);
            case 2 ->
                new Transition.Branching(
                        predictor(rows, 0.5, INFINITY, -INFINITY), predictor(rows, -1, -INFINITY), arrivals);
            case 3 -> new Transition.Exponential(predictor(rows, -0.3, -INFINITY), arrivals);
            default ->
                new Transition.Regulated(
                        kind == 4 ? Crowding.LINEAR : Crowding.LOGARITHMIC,
                        predictor(rows, -1, -INFINITY),
                        predictor(rows, level),
                        arrivals);
        };
    }

    /** Detection is sometimes perfect, but only where the count is the step's largest. */
    private Predictor detection(CountObservations data) {
        boolean[] fixed = new boolean[data.visits()];
        double[] offsets = new double[data.visits()];
        for (int step = 0; step < data.steps(); step++) {
            for (int visit = data.firstVisit(step); visit < data.firstVisit(step + 1); visit++) {
                fixed[visit] = data.count(visit) + data.removed(step) == data.floor(step) && random.nextInt(15) == 0;
                offsets[visit] = fixed[visit] ? INFINITY : 0.2;
            }
        }
        return predictor(offsets, fixed);
    }

    private Predictor predictor(int rows, double centre, double... fixedValues) {
        boolean[] fixed = new boolean[rows];
        double[] offsets = new double[rows];
        for (int row = 0; row < rows; row++) {
            fixed[row] = fixedValues.length > 0 && random.nextInt(12) == 0;
            offsets[row] = fixed[row] ? fixedValues[random.nextInt(fixedValues.length)] : centre;
        }
        return predictor(offsets, fixed);
    }

    /** The same in every row: an intercept, or now and then a fixed value. */
    private Predictor uniform(int rows, double centre, double... fixedValues) {
        if (random.nextInt(5) == 0) {
            return Predictor.constant(rows, fixedValues[random.nextInt(fixedValues.length)]);
        }
        return Predictor.constant(rows, centre)
                .plus(new Predictor(rows, null, List.of(new Term(COEFFICIENTS_EACH * used++, null, null))));
    }

    /** An intercept, a covariate and a factor of three levels. */
    private Predictor predictor(double[] offsets, boolean[] fixed) {
        int rows = offsets.length;
        int[] free = new int[rows];
        Arrays.setAll(free, row -> fixed[row] ? Term.NONE : 0);
        int[] levels = new int[rows];
        Arrays.setAll(levels, row -> fixed[row] ? Term.NONE : random.nextInt(3) - 1);
        int first = COEFFICIENTS_EACH * used++;
        Term covariate = new Term(first + 1, free, random.doubles(rows, -1, 1).toArray());
        Term factor = new Term(first + 2, levels, null);
        return new Predictor(rows, offsets, List.of(new Term(first, free, null), covariate, factor));
    }
}

package org.muster.contract.direct;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * One chain's answers in decimal arithmetic, which cannot underflow. A short chain's come from summing over every
 * path, and a longer one's from the unscaled forward and backward recurrences.
 */
final class ExactChain {
    private static final MathContext DIGITS = new MathContext(18);
    private static final int MOST_PATHS = 1_000;

    private final int states;
    private final int steps;

    /** What leads to each step, as {@code [step][from × states + to]}. The first has only the row of state 0. */
    private final BigDecimal[][] moves;

    private final BigDecimal[][] likelihoods;
    private final BigDecimal[][] byMove;
    private final BigDecimal[][] byLikelihood;

    /** The probability of each state and the observations so far. */
    private final BigDecimal[][] joint;

    ExactChain(double[][] moves, double[][] likelihoods) {
        steps = likelihoods.length;
        states = likelihoods[0].length;
        this.moves = decimals(moves, 1);
        this.likelihoods = decimals(likelihoods, 1);
        byMove = decimals(moves, 0);
        byLikelihood = decimals(likelihoods, 0);
        joint = decimals(likelihoods, 0);
        if (Math.pow(states, steps) <= MOST_PATHS) {
            enumerate(0, 0, ONE);
        } else {
            recur();
        }
    }

    private static BigDecimal[][] decimals(double[][] rows, int factor) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row)
                        .mapToObj(value -> new BigDecimal(value * factor, DIGITS))
                        .toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
    }

    private static BigDecimal times(BigDecimal a, BigDecimal b) {
        return a.signum() * b.signum() == 0 ? ZERO : a.multiply(b, DIGITS);
    }

    private static void add(BigDecimal[] sums, int k, BigDecimal term) {
        sums[k] = sums[k].signum() == 0 ? term : term.signum() == 0 ? sums[k] : sums[k].add(term, DIGITS);
    }

    /** Visits every path that extends one of this probability, and returns the total probability of the extensions. */
    private BigDecimal enumerate(int step, int from, BigDecimal before) {
        BigDecimal[] total = {step == steps ? ONE : ZERO};
        for (int to = 0; to < states && step < steps; to++) {
            BigDecimal move = moves[step][from * states + to];
            BigDecimal both = times(move, likelihoods[step][to]);
            BigDecimal after = enumerate(step + 1, to, times(before, both));
            add(joint[step], to, times(before, both));
            add(byMove[step], from * states + to, times(times(before, likelihoods[step][to]), after));
            add(byLikelihood[step], to, times(times(before, move), after));
            add(total, 0, times(both, after));
        }
        return total[0];
    }

    private void recur() {
        for (int step = 0; step < steps; step++) {
            for (int k = 0; k < moves[step].length; k++) {
                add(byLikelihood[step], k % states, times(before(step, k / states), moves[step][k]));
            }
            for (int state = 0; state < states; state++) {
                joint[step][state] = times(byLikelihood[step][state], likelihoods[step][state]);
            }
        }
        BigDecimal[] after = new BigDecimal[states];
        Arrays.fill(after, ONE);
        for (int step = steps - 1; step >= 0; step--) {
            BigDecimal[] earlier = new BigDecimal[states];
            Arrays.fill(earlier, ZERO);
            for (int k = 0; k < moves[step].length; k++) {
                BigDecimal rest = times(likelihoods[step][k % states], after[k % states]);
                byMove[step][k] = times(before(step, k / states), rest);
                add(earlier, k / states, times(moves[step][k], rest));
            }
            for (int state = 0; state < states; state++) {
                byLikelihood[step][state] = times(byLikelihood[step][state], after[state]);
            }
            after = earlier;
        }
    }

    private BigDecimal before(int step, int state) {
        return step == 0 ? ONE : joint[step - 1][state];
    }

    private BigDecimal total(int step) {
        BigDecimal[] total = {ZERO};
        Arrays.stream(joint[step]).forEach(term -> add(total, 0, term));
        return total[0];
    }

    boolean isPossible() {
        return total(steps - 1).signum() > 0;
    }

    double logLikelihood() {
        BigDecimal total = total(steps - 1);
        int exponent = total.precision() - total.scale();
        return Math.log(total.scaleByPowerOfTen(-exponent).doubleValue()) + exponent * Math.log(10);
    }

    private static double[] over(BigDecimal[] terms, BigDecimal total) {
        return Arrays.stream(terms)
                .mapToDouble(term -> term.divide(total, DIGITS).doubleValue())
                .toArray();
    }

    double[] moveDerivatives(int step) {
        return over(byMove[step], total(steps - 1));
    }

    double[] likelihoodDerivatives(int step) {
        return over(byLikelihood[step], total(steps - 1));
    }

    double[] filtered(int step) {
        return over(joint[step], total(step));
    }

    double[] smoothed(int step) {
        BigDecimal[] terms = new BigDecimal[states];
        Arrays.setAll(terms, state -> times(byLikelihood[step][state], likelihoods[step][state]));
        return over(terms, total(steps - 1));
    }
}

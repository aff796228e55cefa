package org.muster.hmm.internal.count;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * A batch of hidden Markov chains whose state N is a number of individuals, from 0 to a bound K.
 *
 * <p>If R are removed at a step then N ≥ R, the counts are of the N − R present, and the transition starts from those.
 * Probability that moves beyond K is dropped.
 *
 * @param coefficients the length of β, which all the predictors share
 */
public record CountChains(
        CountObservations observations,
        InitialLaw initial,
        Transition transition,
        Emission emission,
        int coefficients) {
    /** The bound of an evaluator that sums over all the whole numbers. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    public CountChains {
        requireRows(initial.predictors(), observations.chains(), "chain");
        requireRows(transition.predictors(), observations.intervals(), "interval");
        requireRows(emission.predictors(), observations.visits(), "visit");
    }

    /** Makes a batch whose counts are {@linkplain Emission.Binomial binomial}. */
    public CountChains(
            CountObservations observations,
            InitialLaw initial,
            Transition transition,
            Predictor logitDetection,
            int coefficients) {
        this(observations, initial, transition, new Emission.Binomial(logitDetection), coefficients);
    }

    /** Returns the logit of p, for code that is given only batches whose counts are binomial. */
    public Predictor logitDetection() {
        if (emission instanceof Emission.Binomial(var logitDetection)) {
            return logitDetection;
        }
        throw new IllegalStateException("the counts of this batch are not binomial");
    }

    /** Returns a state below which a step's data have no probability, whatever the coefficients. */
    public int floor(int step) {
        return emission instanceof Emission.Binomial ? observations.floor(step) : observations.removed(step);
    }

    /** Returns a batch of some of these chains, whose counts must be binomial, with the same coefficients. */
    public CountChains select(int[] chains) {
        return new CountChains(
                observations.select(chains),
                initial.select(chains),
                transition.select(CountObservations.rowsOf(chains, observations::firstInterval)),
                logitDetection().select(CountObservations.rowsOf(chains, observations::firstVisitOfChain)),
                coefficients);
    }

    /**
     * A term of any of a batch's predictors.
     *
     * @param firstRow each chain's first row in it. Its rows end where those of the next chain start
     */
    public record ChainTerm(Term term, IntUnaryOperator firstRow) {
        /** Marks the coefficients that a chain's rows multiply. */
        public void mark(int chain, BitSet used) {
            for (int row = firstRow.applyAsInt(chain), end = firstRow.applyAsInt(chain + 1); row < end; row++) {
                if (term.coefficient(row) != Term.NONE) {
                    used.set(term.coefficient(row));
                }
            }
        }
    }

    /** Returns the terms of all the predictors. */
    public List<ChainTerm> terms() {
        return Stream.of(
                        terms(initial.predictors(), chain -> chain),
                        terms(transition.predictors(), observations::firstInterval),
                        terms(emission.predictors(), observations::firstVisitOfChain))
                .flatMap(terms -> terms)
                .toList();
    }

    private static Stream<ChainTerm> terms(List<Predictor> predictors, IntUnaryOperator firstRow) {
        return predictors.stream()
                .flatMap(predictor -> predictor.terms().stream())
                .map(term -> new ChainTerm(term, firstRow));
    }

    /** Returns roughly what a forward pass costs, in multiply-adds, at coefficients that suit the counts. */
    public double work() {
        double work = 0;
        for (int chain = 0; chain < observations.chains(); chain++) {
            int largest = 0;
            for (int step = observations.firstStep(chain); step < observations.firstStep(chain + 1); step++) {
                largest = Math.max(largest, observations.floor(step));
            }
            work += observations.length(chain) * CountRouting.stepWork(transition, largest);
        }
        return work;
    }

    private static void requireRows(List<Predictor> predictors, int rows, String unit) {
        if (predictors.stream().anyMatch(predictor -> predictor.rows() != rows)) {
            throw new IllegalArgumentException("expected a predictor with one row for each " + unit);
        }
    }
}

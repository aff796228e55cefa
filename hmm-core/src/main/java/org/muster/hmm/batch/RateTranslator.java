package org.muster.hmm.batch;

import static org.muster.hmm.batch.CountRate.ALPHA;
import static org.muster.hmm.batch.CountRate.GAMMA;
import static org.muster.hmm.batch.CountRate.IOTA;
import static org.muster.hmm.batch.CountRate.LAMBDA;
import static org.muster.hmm.batch.CountRate.OMEGA;
import static org.muster.hmm.batch.CountRate.P;
import static org.muster.hmm.batch.CountRate.PSI;
import static org.muster.hmm.batch.RateArray.Range.NOT_NEGATIVE;
import static org.muster.hmm.batch.RateArray.Range.POSITIVE;
import static org.muster.hmm.batch.RateArray.Range.PROBABILITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.hmm.batch.CountBatch.Dynamics;
import org.muster.hmm.batch.CountBatch.Initial;
import org.muster.hmm.batch.RateArray.Range;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * States a {@link CountBatch} as count chains with a coefficient for each entry of each array, so that every back end
 * runs it as it would any other design.
 */
final class RateTranslator {
    private final CountObservations data;
    private final boolean immigration;
    private final List<RateArray> arrays = new ArrayList<>();
    private final CountChains chains;
    private int coefficients;

    RateTranslator(SiteVisits visits, Initial initial, Dynamics dynamics, boolean immigration) {
        this.data = visits.observations;
        this.immigration = immigration;
        InitialLaw law = initialLaw(initial);
        Transition transition = transition(dynamics, law);
        Predictor detection = declare(P, PROBABILITY, visits.places(), visits.made);
        chains = new CountChains(data, law, transition, detection, coefficients);
    }

    CountChains chains() {
        return chains;
    }

    List<RateArray> arrays() {
        return List.copyOf(arrays);
    }

    private InitialLaw initialLaw(Initial initial) {
        return switch (initial) {
            case POISSON -> new InitialLaw.Poisson(bySite(LAMBDA, NOT_NEGATIVE));
            case NEGBIN -> new InitialLaw.NegativeBinomial(bySite(LAMBDA, NOT_NEGATIVE), bySite(ALPHA, POSITIVE));
            case ZIP -> new InitialLaw.ZeroInflated(bySite(LAMBDA, NOT_NEGATIVE), bySite(PSI, PROBABILITY));
            case SCALE -> new InitialLaw.Reciprocal();
        };
    }

    private Transition transition(Dynamics dynamics, InitialLaw law) {
        return switch (dynamics) {
            case CONSTANT -> new Transition.Constant(survival(), recruitment());
            case NOTREND ->
                new Transition.Stationary(
                        survival(), inEachInterval(law.predictors().getFirst()));
            case AUTOREG -> new Transition.Branching(survival(), recruitment(), immigrants());
            case TREND -> new Transition.Exponential(recruitment(), immigrants());
            case RICKER -> new Transition.Regulated(Crowding.LINEAR, recruitment(), equilibrium(), immigrants());
            case GOMPERTZ -> new Transition.Regulated(Crowding.LOGARITHMIC, recruitment(), equilibrium(), immigrants());
        };
    }

    private Predictor survival() {
        return byInterval(OMEGA, PROBABILITY);
    }

    private Predictor equilibrium() {
        return byInterval(OMEGA, POSITIVE);
    }

    private Predictor recruitment() {
        return byInterval(GAMMA, NOT_NEGATIVE);
    }

    private Predictor immigrants() {
        return immigration
                ? byInterval(IOTA, NOT_NEGATIVE)
                : Predictor.constant(data.intervals(), Double.NEGATIVE_INFINITY);
    }

    private Predictor inEachInterval(Predictor bySite) {
        int[] sites = new int[data.intervals()];
        for (int site = 0; site < data.chains(); site++) {
            Arrays.fill(sites, data.firstInterval(site), data.firstInterval(site + 1), site);
        }
        return bySite.select(sites, coefficient -> coefficient);
    }

    private Predictor bySite(CountRate rate, Range range) {
        return declare(
                rate, range, data.chains(), IntStream.range(0, data.chains()).toArray());
    }

    private Predictor byInterval(CountRate rate, Range range) {
        return declare(
                rate,
                range,
                data.intervals(),
                IntStream.range(0, data.intervals()).toArray());
    }

    /** Gives an array its coefficients, and returns the predictor whose rows are these of its entries. */
    private Predictor declare(CountRate rate, Range range, int length, int[] entries) {
        Term term = new Term(coefficients, entries, null);
        arrays.add(new RateArray(rate, range, coefficients, length));
        coefficients = Math.addExact(coefficients, length);
        return new Predictor(entries.length, null, List.of(term));
    }
}

package org.muster.models.internal.count.outliers;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;

/** One chain of a batch, less some of its visits. */
record PartialChain(int chain, List<Integer> omitted) {
    PartialChain without(int visit) {
        return new PartialChain(
                chain, Stream.concat(omitted.stream(), Stream.of(visit)).toList());
    }

    /** Returns the visits that are left. */
    IntStream visits(CountObservations data) {
        return visits(data, data.firstStep(chain), data.firstStep(chain + 1));
    }

    private IntStream visits(CountObservations data, int fromStep, int toStep) {
        return IntStream.range(data.firstVisit(fromStep), data.firstVisit(toStep))
                .filter(visit -> !omitted.contains(visit));
    }

    private IntStream steps(CountObservations data) {
        return IntStream.range(data.firstStep(chain), data.firstStep(chain + 1));
    }

    /** Returns a batch that has a chain for each of these, and the coefficients of the whole. */
    static CountChains batch(CountChains whole, List<PartialChain> parts) {
        CountObservations data = whole.observations();
        int[] chains = parts.stream().mapToInt(PartialChain::chain).toArray();
        int[] intervals = IntStream.of(chains)
                .flatMap(chain -> IntStream.range(data.firstInterval(chain), data.firstInterval(chain + 1)))
                .toArray();
        int[] visits = parts.stream().flatMapToInt(part -> part.visits(data)).toArray();
        IntStream visitsByStep = parts.stream()
                .flatMapToInt(part -> part.steps(data)
                        .map(step -> (int) part.visits(data, step, step + 1).count()));
        var observations = new CountObservations(
                starts(IntStream.of(chains).map(data::length)),
                parts.stream()
                        .flatMapToInt(part -> part.steps(data))
                        .map(data::removed)
                        .toArray(),
                starts(visitsByStep),
                IntStream.of(visits).map(data::count).toArray());
        return new CountChains(
                observations,
                select(whole.initial(), rows(chains)),
                select(whole.transition(), rows(intervals)),
                rows(visits).apply(whole.logitDetection()),
                whole.coefficients());
    }

    /** Returns where each of some runs starts, and then where the last ends. */
    private static int[] starts(IntStream lengths) {
        int[] starts = IntStream.concat(IntStream.of(0), lengths).toArray();
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        return starts;
    }

    private static UnaryOperator<Predictor> rows(int[] rows) {
        return predictor -> predictor.select(rows, IntUnaryOperator.identity());
    }

    private static InitialLaw select(InitialLaw law, UnaryOperator<Predictor> rows) {
        return switch (law) {
            case InitialLaw.Poisson(var mean) -> new InitialLaw.Poisson(rows.apply(mean));
            case InitialLaw.NegativeBinomial(var mean, var size) ->
                new InitialLaw.NegativeBinomial(rows.apply(mean), rows.apply(size));
            case InitialLaw.ZeroInflated(var mean, var zero) ->
                new InitialLaw.ZeroInflated(rows.apply(mean), rows.apply(zero));
            case InitialLaw.Reciprocal _, InitialLaw.One _ -> law;
        };
    }

    private static Transition select(Transition transition, UnaryOperator<Predictor> rows) {
        Predictor arrivals = rows.apply(transition.logArrivals());
        return switch (transition) {
            case Transition.Constant it -> new Transition.Constant(rows.apply(it.logitSurvival()), arrivals);
            case Transition.Stationary it -> new Transition.Stationary(rows.apply(it.logitSurvival()), arrivals);
            case Transition.Branching it ->
                new Transition.Branching(rows.apply(it.logitSurvival()), rows.apply(it.logFecundity()), arrivals);
            case Transition.Exponential it -> new Transition.Exponential(rows.apply(it.logGrowth()), arrivals);
            case Transition.Regulated it ->
                new Transition.Regulated(
                        it.crowding(), rows.apply(it.logGrowth()), rows.apply(it.logCapacity()), arrivals);
        };
    }
}

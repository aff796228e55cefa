package org.muster.gpu.count;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.layout.MemoryImage;
import org.muster.gpu.layout.PredictorLayout;
import org.muster.gpu.layout.StepMajorOrder;
import org.muster.gpu.layout.SumPlan;
import org.muster.gpu.layout.WorkHeader;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.predictor.Predictor;

/** Writes some count chains as the {@code Counts} of counts.h. */
final class CountLayout {
    private static final int CHAIN_NOTES = 6;
    private static final int STEP_NOTES = 17;

    /**
     * What is left to know of chains that have been written.
     *
     * @param first the place of the first in the batch's order on the device
     * @param plan the place of their {@code Counts}
     * @param link what comes before the passes
     * @param value what comes after them for the log-likelihood
     * @param gradient what comes after them for that and the gradient
     */
    record Piece(int first, int chains, int plan, Launch link, List<Launch> value, List<Launch> gradient) {}

    private final CountChains batch;
    private final CountObservations data;
    private final int[] chains;
    private final MemoryImage image;
    private final StepMajorOrder order;
    private final SumPlan gradient;
    private final PredictorLayout predictors;
    private final IntList fields = new IntList();

    /** Takes chains that are sorted longest first. */
    CountLayout(CountChains batch, int[] chains, MemoryImage image) {
        this.batch = batch;
        this.chains = chains;
        this.image = image;
        data = batch.observations();
        order = new StepMajorOrder(chains.length, chain -> data.length(chains[chain]));
        gradient = new SumPlan(image);
        predictors = new PredictorLayout(image, gradient, IntUnaryOperator.identity());
    }

    /** Returns about the most bytes that a chain takes on a device, less its tape. */
    static long bytes(CountChains batch, int chain) {
        CountObservations data = batch.observations();
        int visits = data.firstVisit(data.firstStep(chain + 1)) - data.firstVisit(data.firstStep(chain));
        int step = STEP_NOTES * Double.BYTES
                + 4 * Integer.BYTES
                + bytes(batch.transition().predictors());
        return CHAIN_NOTES * Double.BYTES
                + bytes(batch.initial().predictors())
                + (long) data.length(chain) * step
                + (long) visits * (Integer.BYTES + bytes(batch.emission().predictors()));
    }

    private static int bytes(List<Predictor> predictors) {
        return predictors.stream().mapToInt(PredictorLayout::bytesForRow).sum();
    }

    Piece write(int first) {
        int[] steps = order.map((chain, t) -> data.firstStep(chains[chain]) + t);
        int[] visits = Arrays.stream(steps)
                .flatMap(step -> IntStream.range(data.firstVisit(step), data.firstVisit(step) + visits(step)))
                .toArray();
        int[] intervals = order.map((chain, t) -> data.firstInterval(chains[chain]) + t - 1);
        WorkHeader header = image.header();
        put(chains.length, steps.length, code(batch.initial()), code(batch.transition()));
        putObservations(steps, visits);
        putInitialLaw();
        putTransition(Arrays.copyOfRange(intervals, chains.length, steps.length));
        int detection = batch.emission() instanceof Emission.Binomial(var logit)
                ? predictors.write(logit, visits)
                : predictors.nothing();
        put(detection, header.values() + first, header.marks() + first);
        put(image.reserve((long) CHAIN_NOTES * chains.length), image.reserve((long) STEP_NOTES * steps.length));
        int plan = image.ints(fields.toArray());
        Launch unlink = Launch.forEach(steps.length, "count_links", "unlink_counts", plan);
        Launch link = Launch.forEach(steps.length, "count_links", "link_counts", plan);
        List<Launch> value = withTotals(new SumPlan(image), first);
        Stream<Launch> backward = Stream.concat(Stream.of(unlink), withTotals(gradient, first).stream());
        return new Piece(first, chains.length, plan, link, value, backward.toList());
    }

    /** Returns how many of a step's visits the device sees, which is none if the host tabulates them. */
    private int visits(int step) {
        return batch.emission() instanceof Emission.Binomial ? data.firstVisit(step + 1) - data.firstVisit(step) : 0;
    }

    private List<Launch> withTotals(SumPlan sums, int first) {
        WorkHeader header = image.header();
        sums.add(header.logLikelihood(), sums.series(header.values() + first), 0, chains.length);
        sums.add(header.doubts(), sums.series(header.marks() + first), 0, chains.length);
        return sums.plan();
    }

    private void put(int... values) {
        Arrays.stream(values).forEach(fields::add);
    }

    private void putObservations(int[] steps, int[] visits) {
        int[] firstVisits = new int[steps.length + 1];
        for (int i = 0; i < steps.length; i++) {
            firstVisits[i + 1] = firstVisits[i] + visits(steps[i]);
        }
        put(
                order.write(image),
                image.ints(chains.length, chain -> data.length(chains[chain])),
                image.ints(order.map((chain, _) -> chain)),
                image.ints(steps.length, i -> data.removed(steps[i])),
                image.ints(steps.length, i -> batch.floor(steps[i]) - data.removed(steps[i])),
                image.ints(firstVisits),
                image.ints(visits.length, i -> data.count(visits[i])));
    }

    /** Every law's predictors are its mean and then its shape, as far as it has them. */
    private void putInitialLaw() {
        List<Predictor> own = batch.initial().predictors();
        for (int i = 0; i < 2; i++) {
            put(i < own.size() ? predictors.write(own.get(i), chains) : predictors.nothing());
        }
    }

    private void putTransition(int[] rows) {
        int none = predictors.nothing();
        switch (batch.transition()) {
            case Transition.Constant it -> put(predictors.write(it.logitSurvival(), rows), none, none);
            case Transition.Stationary it -> put(predictors.write(it.logitSurvival(), rows), none, none);
            case Transition.Branching it ->
                put(predictors.write(it.logitSurvival(), rows), predictors.write(it.logFecundity(), rows), none);
            case Transition.Exponential it -> put(none, predictors.write(it.logGrowth(), rows), none);
            case Transition.Regulated it ->
                put(none, predictors.write(it.logGrowth(), rows), predictors.write(it.logCapacity(), rows));
        }
        put(predictors.write(batch.transition().logArrivals(), rows));
    }

    private static int code(InitialLaw law) {
        return switch (law) {
            case InitialLaw.Poisson _ -> 0;
            case InitialLaw.NegativeBinomial _ -> 1;
            case InitialLaw.ZeroInflated _ -> 2;
            case InitialLaw.Reciprocal _ -> 3;
            case InitialLaw.One _ -> 4;
        };
    }

    private static int code(Transition transition) {
        return switch (transition) {
            case Transition.Constant _ -> 0;
            case Transition.Stationary _ -> 1;
            case Transition.Branching _ -> 2;
            case Transition.Exponential _ -> 3;
            case Transition.Regulated regulated -> regulated.crowding() == Crowding.LINEAR ? 4 : 5;
        };
    }
}

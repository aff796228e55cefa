package org.muster.models.internal.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.models.NaturalValue;
import org.muster.models.internal.SizeLimits;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.design.ParameterFormulas;

/** A description applied to data: each parameter's design, and the chains that they make. Immutable. */
public final class Study {
    /** What a model is applied to. */
    public record Data(
            HistoryRows histories,
            Alphabet alphabet,
            Calendar calendar,
            Covariates covariates,
            @Nullable String population) {}

    private final Data data;
    private final Description description;
    private final ParameterFormulas requests;
    private final Map<Slot, Places> places = new LinkedHashMap<>();
    private final Map<Slot, Design> designs = new HashMap<>();
    private final ModelCoefficients coefficients = new ModelCoefficients();
    private final int[] chainOfRow;
    private final int[] firstOccasions;
    private final boolean isSizeSummedOut;
    private final int[] stockOfRow;
    private final List<Stock> stocks = new ArrayList<>();
    private final List<Unseen> unseen = new ArrayList<>();
    private final Conditions conditions;
    private final Fabric fabric;
    private final List<String> populationNames = new ArrayList<>();
    private double sampleSize;
    private @Nullable Observations observations;
    private @Nullable Replication replication;

    /** Builds the chains, and if the model counts the animals never caught, perhaps sums their number out. */
    public Study(Data data, Description description, ParameterFormulas requests, boolean sumsOutSize) {
        this.data = data;
        this.description = description;
        this.requests = requests;
        Populations populations =
                description instanceof SuperPopulation model ? new Populations(model, sumsOutSize, data) : null;
        isSizeSummedOut = populations != null && populations.isSizeSummedOut;
        description.slots().stream()
                .filter(slot -> !(isSizeSummedOut && slot.kind() == Slot.Kind.NUMBER))
                .forEach(slot -> places.put(slot, places(slot, requests, populations)));
        Weaver weaver = new Weaver(description.states().size(), this::places, data.calendar);
        chainOfRow = new int[data.histories.rows()];
        firstOccasions = new int[chainOfRow.length];
        addHistories(weaver, populations);
        conditions = new Conditions(data, description, weaver);
        stockOfRow = populations == null ? new int[0] : populations.positions();
        List<Supplier<Unseen>> pending = populations == null ? List.of() : addUnseen(weaver, populations);
        Map<Slot, SlotRows> rows = new LinkedHashMap<>();
        places.forEach((slot, where) -> {
            PlaceFrame frame = frame(where);
            SizeLimits.requireOutcomes(slot.name(), slot.kind().isChoice() ? frame.rows() : 0);
            Design design = design(where, frame);
            designs.put(slot, design);
            HiddenTraits.requireOneDeviation(slot, where.parameter, design);
            rows.put(slot, new SlotRows(frame, design, design.predictor()));
        });
        pending.forEach(each -> unseen.add(each.get()));
        fabric = weaver.finish(rows, coefficients.names().size());
    }

    private Design design(Places where, PlaceFrame frame) {
        if (description instanceof WithDrift model) {
            model.covariate().requireSuitable(where);
        }
        return coefficients.add(where.parameter, where.slot.meaning(), frame, where.slot.unit());
    }

    /** Returns the same study, which must have a drifting covariate, on a grid of so many points. */
    Study onGrid(int points) {
        return new Study(
                data, ((WithDrift) description).with(points), requests.withCodings(coefficients.codings()), false);
    }

    /** Returns the study with N summed out, if it has one of which the user has asked nothing, and else itself. */
    public Study forSampling() {
        return unseen.isEmpty() || requests.mentions(SuperPopulation.NEVER_CAUGHT.name())
                ? this
                : new Study(data, description, requests, true);
    }

    private Places places(Slot slot, ParameterFormulas requests, @Nullable Populations populations) {
        Parameter parameter = requests.parameter(
                slot.name(),
                slot.link(),
                populations == null ? slot.defaultFormula() : populations.defaultFormula(slot));
        HiddenTraits.requireInUse(slot, parameter);
        Map<String, Covariate> used = new LinkedHashMap<>();
        for (String name : parameter.names()) {
            Covariate covariate = data.covariates.find(slot, name);
            if (covariate != null) {
                if (slot.kind().isLasting() && covariate.changesWithTime()) {
                    throw new InputException(slot.name() + " uses " + name
                            + ", but under this heterogeneity it is the same at every occasion. Leave " + name
                            + " out, or let p vary in a mixture or logit-normal model.");
                }
                used.put(name, covariate);
            }
        }
        return new Places(slot, parameter, used, data.calendar);
    }

    private void addHistories(Weaver weaver, @Nullable Populations populations) {
        if (populations != null) {
            places.values().forEach(populations::requireKnownForAll);
        }
        for (int row = 0; row < chainOfRow.length; row++) {
            History history = data.alphabet.history(row);
            if (history.first() == History.NEVER) {
                throw history.impossible("it has no capture. Remove it, or give it a frequency of 0");
            }
            if (populations != null) {
                populations.add(history, places.values());
            }
            chainOfRow[row] = weaver.add(history, history.weight(), description::walk);
            firstOccasions[row] = weaver.firstOccasion();
            sampleSize += description.sampleSize(history) * history.weight();
        }
    }

    /** Adds each population's chains. What it returns can be had once the designs are known. */
    private List<Supplier<Unseen>> addUnseen(Weaver weaver, Populations populations) {
        List<Supplier<Unseen>> pending = new ArrayList<>();
        for (Populations.Members population : populations.sorted()) {
            History example = population.example;
            // A conditional likelihood is of the animals that were caught, so only they scale its covariates.
            int chain = weaver.add(
                    example.neverCaught(population.surveyed::get, isConditional() ? 0 : 1), 0, description::walk);
            // This one stands for no animals, so that it has no part in any covariate's scaling.
            History none = example.neverCaught(population.surveyed::get, 0);
            if (populationNames.isEmpty() || !populationNames.getLast().equals(population.name)) {
                populationNames.add(population.name);
            }
            int anyCapture = weaver.add(none, 0, populations.model::walkAnyCapture);
            stocks.add(new Stock(population, populationNames.size() - 1, chain, anyCapture));
            if (!isSizeSummedOut) {
                Slot number = SuperPopulation.NEVER_CAUGHT;
                int row = places(number).add(example.row(), History.NEVER, 0, 0, 1);
                pending.add(() ->
                        new Unseen(population, chain, anyCapture, design(number).predictor(), row));
            }
        }
        return pending;
    }

    private Places places(Slot slot) {
        return Objects.requireNonNull(places.get(slot), "a description must list every slot that it uses");
    }

    Set<Slot> slots() {
        return places.keySet();
    }

    PlaceFrame frame(Slot slot) {
        return frame(places(slot));
    }

    Design design(Slot slot) {
        return Objects.requireNonNull(designs.get(slot));
    }

    PlaceFrame frame(Places where) {
        return new PlaceFrame(where, data.covariates, data.alphabet.strata(), data.calendar.occasions());
    }

    /**
     * Returns a parameter's rows at other places, in the design that it has here.
     *
     * @throws InputException if it has no value at one
     */
    SlotRows rowsToSimulate(Places where) {
        PlaceFrame frame = frame(where);
        Design design = design(where.slot);
        try {
            return new SlotRows(frame, design, design.predictor(frame));
        } catch (InputException e) {
            throw new InputException(
                    "To simulate or check this model, " + where.slot.name() + " needs a value wherever an animal could"
                            + " have been met, and not only where it was. " + e.getMessage(),
                    e);
        }
    }

    public Description description() {
        return description;
    }

    public Data data() {
        return data;
    }

    /** Returns the states' names. Those that share one are reported as one. */
    public List<String> states() {
        return description.states().stream().distinct().toList();
    }

    /** Returns what adds up the probabilities of the chains' states into those of the {@link #states()}. */
    public Function<double[], List<Double>> merger() {
        List<String> names = states();
        int[] targets = description.states().stream().mapToInt(names::indexOf).toArray();
        return probabilities -> {
            double[] sums = new double[names.size()];
            IntStream.range(0, targets.length).forEach(state -> sums[targets[state]] += probabilities[state]);
            return Arrays.stream(sums).map(sum -> Math.min(1, sum)).boxed().toList();
        };
    }

    public ModelCoefficients coefficients() {
        return coefficients;
    }

    public DenseChains chains() {
        return fabric.chains();
    }

    /** Returns what is amiss with the values that follow from several parameters together. */
    public List<String> reviewCompounds(double[] coefficients) {
        return fabric.implied().review(coefficients);
    }

    Fabric fabric() {
        return fabric;
    }

    /** Returns each population's animals that were never caught, if their number is a parameter. */
    public List<Unseen> unseen() {
        return unseen;
    }

    public boolean isSizeSummedOut() {
        return isSizeSummedOut;
    }

    /** Returns the populations' names in order, or none if the model conditions on capture. */
    public List<String> populations() {
        return List.copyOf(populationNames);
    }

    /** Returns whether the model has populations that no animal enters or leaves. */
    public boolean isClosed() {
        return description instanceof SuperPopulation model && model.isClosed();
    }

    /** Returns whether each history is divided by its animal's chance of any capture. */
    public boolean isConditional() {
        return description instanceof SuperPopulation model && model.isConditional();
    }

    /** Returns the position of a row's population, or 0 if the model has none. */
    int population(int row) {
        return stocks.isEmpty() ? 0 : stocks.get(stock(row)).population();
    }

    /** Returns the log probability of a row's history, given each chain's log-likelihood. */
    public double logProbability(int row, double[] byChain) {
        double own = byChain[chain(row)];
        if (conditions.exist() && own > Double.NEGATIVE_INFINITY) {
            return own - byChain[conditions.chain(row)];
        }
        return isConditional() && own > Double.NEGATIVE_INFINITY
                ? own - byChain[stocks.get(stock(row)).anyCapture()]
                : own;
    }

    List<List<Stock>> stocksByPopulation() {
        return List.copyOf(stocks.stream()
                .collect(Collectors.groupingBy(Stock::population, TreeMap::new, Collectors.toList()))
                .values());
    }

    Conditions conditions() {
        return conditions;
    }

    List<Stock> stocks() {
        return stocks;
    }

    /** Returns the position of a row's stock, of which there must be some. */
    int stock(int row) {
        return stockOfRow[row];
    }

    synchronized Observations observations() {
        if (observations == null) {
            observations = new Observations(this);
        }
        return observations;
    }

    /** Returns what simulation and the checks of fit need, which is made when it is first asked for. */
    public synchronized Replication replication() {
        if (replication == null) {
            replication = new Replication(this);
        }
        return replication;
    }

    /** Returns the chain of a row of the histories. */
    public int chain(int row) {
        return chainOfRow[row];
    }

    /** Returns the occasion of the first step of a row's chain. */
    public int firstOccasion(int row) {
        return firstOccasions[row];
    }

    /** Returns the sum of {@link Description#sampleSize} over the animals. */
    public double sampleSize() {
        return sampleSize;
    }

    /** Returns points from which to look for the maximum, the most ordinary first. */
    public List<double[]> starts() {
        return Starts.of(this, slots());
    }

    /** Returns every estimated value of every parameter, with the animals' numeric covariates at their means. */
    public List<NaturalValue> naturalValues() {
        List<NaturalValue> values = new ArrayList<>();
        places.forEach((slot, where) -> {
            if (!design(slot).names().isEmpty()) {
                values.addAll(RealValues.of(where, design(slot), data, this::frame));
                HiddenTraits.deviation(this, slot).ifPresent(values::add);
            }
        });
        return values;
    }
}

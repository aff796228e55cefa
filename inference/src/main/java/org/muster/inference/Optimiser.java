package org.muster.inference;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.muster.hmm.Objective;
import org.muster.inference.internal.diagnostics.WarningText;
import org.muster.inference.internal.multistart.StartPlan;

/**
 * A {@linkplain MaximumLikelihood maximum-likelihood fit} with options. Immutable: each option returns a new optimiser,
 * or throws an {@link IllegalArgumentException} whose message is ready to show to a user.
 *
 * {@snippet :
 * Fit fit = Optimiser.defaults().withStarts(50).withStartingValues(Map.of("p:(Intercept)", -2.0)).fit(likelihood);
 * }
 */
public final class Optimiser {
    private static final int MOST_STARTS = 100_000;

    /** Only a fresh copy is ever changed, which the final field of a new optimiser then publishes safely. */
    private static final class Options implements Cloneable {
        OptionalInt starts = OptionalInt.empty();
        long seed = 1;
        Function<Objective, Optional<double[]>> startingValues = _ -> Optional.empty();
        Optional<Fit> similar = Optional.empty();
        Progress progress = (_, _, _) -> {};

        Optimiser with(Consumer<Options> change) {
            try {
                var copy = (Options) clone();
                change.accept(copy);
                return new Optimiser(copy);
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Options options;

    private Optimiser(Options options) {
        this.options = options;
    }

    /** Returns the optimiser that {@link MaximumLikelihood#fit(Objective)} uses. */
    public static Optimiser defaults() {
        return new Optimiser(new Options());
    }

    /**
     * Sets the number of points to search from, from 1 to 100,000. They are the starting values if there are any, then
     * the objective's own starts, and then random points around those. By default the number depends on how well the
     * data determine the coefficients, and on whether the searches agree.
     */
    public Optimiser withStarts(int starts) {
        if (starts < 1 || starts > MOST_STARTS) {
            throw new IllegalArgumentException(
                    "The number of starts must be from 1 to " + MOST_STARTS + ", not " + starts + ".");
        }
        return options.with(copy -> copy.starts = OptionalInt.of(starts));
    }

    /** Sets the seed of the random starts, which by default is 1. */
    public Optimiser withSeed(long seed) {
        return options.with(copy -> copy.seed = seed);
    }

    /**
     * Makes the first search start from these coefficients, in the objective's order. The other starts are tried too,
     * unless there is to be {@linkplain #withStarts only one}.
     */
    public Optimiser withStartingValues(double[] coefficients) {
        double[] values = coefficients.clone();
        requireFinite(Arrays.stream(values).boxed().toList());
        return options.with(copy -> copy.startingValues = objective -> Optional.of(inOrder(values, objective)));
    }

    /** Does the same with coefficients by name. Any that is left out has its value in the objective's first start. */
    public Optimiser withStartingValues(Map<String, Double> coefficients) {
        Map<String, Double> values = new TreeMap<>(coefficients);
        requireFinite(values.values());
        return options.with(copy -> copy.startingValues = objective -> Optional.of(byName(values, objective)));
    }

    /**
     * Makes the search take Newton steps by the curvature of a fit to similar data, as in a bootstrap. It starts from that
     * fit's estimates, unless there are {@linkplain #withStartingValues(double[]) starting values}. By default it goes on
     * to the objective's own starts only if some coefficient is poorly determined, and tries no random ones.
     */
    public Optimiser withWarmStart(Fit similar) {
        Objects.requireNonNull(similar, "similar");
        return options.with(copy -> copy.similar = Optional.of(similar));
    }

    /** Adds a listener that hears how the fit is going. */
    public Optimiser reportingTo(Progress progress) {
        Objects.requireNonNull(progress);
        Progress earlier = options.progress;
        return options.with(copy -> copy.progress = (stage, evaluations, value) -> {
            earlier.update(stage, evaluations, value);
            progress.update(stage, evaluations, value);
        });
    }

    /**
     * Fits the objective, and throws what {@link MaximumLikelihood#fit(Objective)} does.
     *
     * @throws IllegalArgumentException if the starting values or the warm start are not of this objective's coefficients
     * @throws ImpossibleStartException if the objective is not finite at the starting values
     */
    public Fit fit(Objective objective) {
        return MaximumLikelihood.fit(objective, this);
    }

    StartPlan plan(Objective objective) {
        return options.starts.isPresent()
                ? StartPlan.exactly(options.starts.getAsInt(), options.seed)
                : StartPlan.asNeeded(
                        options.seed, options.similar.isPresent() ? OptionalDouble.empty() : objective.work());
    }

    Optional<double[]> startingValues(Objective objective) {
        return options.startingValues
                .apply(objective)
                .or(() -> similar(objective).map(Fit::estimates));
    }

    Optional<Fit> similar(Objective objective) {
        options.similar.ifPresent(fit -> {
            List<String> names =
                    fit.coefficients().stream().map(Coefficient::name).toList();
            if (!names.equals(objective.names())) {
                throw new IllegalArgumentException("The fit to start from has the coefficients "
                        + WarningText.listed(names) + ", and the objective has "
                        + WarningText.listed(objective.names()) + ". They must be the same, and in the same order.");
            }
        });
        return options.similar;
    }

    Progress progress() {
        return options.progress;
    }

    private static void requireFinite(Collection<Double> values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("A starting value must be finite, not " + value + ".");
            }
        }
    }

    private static double[] inOrder(double[] values, Objective objective) {
        List<String> names = objective.names();
        if (values.length != names.size()) {
            throw new IllegalArgumentException("There must be " + names.size() + " starting values, not "
                    + values.length + ". The coefficients are " + WarningText.listed(names) + ".");
        }
        return values.clone();
    }

    private static double[] byName(Map<String, Double> values, Objective objective) {
        List<String> names = objective.names();
        double[] point = objective.starts().getFirst();
        values.forEach((name, value) -> {
            int index = names.indexOf(name);
            if (index < 0) {
                throw new IllegalArgumentException("There is a starting value for " + name
                        + ", which is not a coefficient. The coefficients are " + WarningText.listed(names) + ".");
            }
            point[index] = value;
        });
        return point;
    }
}

package org.muster.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.data.Histories;
import org.muster.inference.Draws;
import org.muster.inference.MaximumLikelihood;
import org.muster.inference.Sampler;
import org.muster.models.Likelihood;
import org.muster.models.Model;
import org.muster.models.Posterior;
import org.muster.models.Priors;
import org.muster.models.capture.CapturePosterior;
import org.muster.models.capture.Family;
import org.muster.models.classic.Estimator;
import org.muster.models.classic.HistorySummary;
import org.muster.models.nmix.NMixturePosterior;

/**
 * Spoils every array and collection that results give out, and every array that went into them, and reads them again.
 */
class AliasingTest {
    /** These act, lead back to where the walk began, or depend on identity. */
    private static final Set<String> SKIPPED =
            Set.of("close", "likelihood", "posterior", "model", "raise", "hashCode", "toString");

    @ParameterizedTest
    @EnumSource(names = "DRIFT", mode = EnumSource.Mode.EXCLUDE)
    void aModelAndItsLikelihoodShareNothingWithTheCaller(Example example) {
        Model model = example.model();
        try (Likelihood likelihood = model.likelihood(Example.ENGINE)) {
            var fit = MaximumLikelihood.fit(likelihood);
            double[] given = fit.estimates();
            Walk walk = assertUnspoilt(
                    fit.estimates(), List.of(given), List.of(model, likelihood, fit, model.simulate(given, 1)));
            assertThat(walk.called).contains("Fit.estimates", "Objective.starts", "NaturalValue.gradient");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNTS", "OPEN_POPULATION"})
    void aPosteriorAndItsDrawsShareNothingWithTheCaller(Example example) {
        try (Posterior posterior = example.model().posterior(Priors.defaults(), Example.ENGINE)) {
            Draws draws = Sampler.nuts().chains(1).warmup(5).draws(5).sample(posterior);
            List<double[]> given = draws.pooled();
            Object states = posterior instanceof CapturePosterior capture
                    ? capture.latentStates(given, 1)
                    : ((NMixturePosterior) posterior).abundance(given, 1);
            Walk walk = assertUnspoilt(draws.pooled().getFirst(), given, List.of(posterior, draws, states));
            assertThat(walk.called).contains("Draw.values", "Density.quantitiesAt");
        }
    }

    @Test
    void summariesShareNothingWithTheCaller() {
        Histories histories = Histories.read(Example.file("streams.csv"));
        Walk walk = assertUnspoilt(
                new double[0],
                List.of(),
                List.of(
                        histories,
                        HistorySummary.of(Family.CJS, histories),
                        Estimator.JOLLY_SEBER.estimate(histories)));
        assertThat(walk.called).contains("Cohort.next", "ContingencyTable.cells");
    }

    private static Walk assertUnspoilt(double[] point, List<double[]> given, List<Object> results) {
        Walk first = new Walk(point, results, "");
        given.forEach(array -> Arrays.fill(array, Double.NaN));
        first.spoilers.forEach(Runnable::run);
        assertThat(new Walk(point, results, "").readings).isEqualTo(first.readings);
        return first;
    }

    /** Calls each exported method that takes nothing, or just coefficients, and does the same to what that returns. */
    private static final class Walk {
        final List<String> readings = new ArrayList<>();
        final List<Runnable> spoilers = new ArrayList<>();
        final Set<String> called = new TreeSet<>();
        private final double[] point;

        Walk(double[] point, List<Object> results, String path) {
            this.point = point;
            results.forEach(result -> visit(path, result));
        }

        private void visit(String path, Object value) {
            switch (value) {
                case double[] array -> {
                    readings.add(path + Arrays.toString(array));
                    spoilers.add(() -> Arrays.fill(array, Double.NaN));
                }
                case Object[] rows -> Arrays.stream(rows).forEach(row -> visit(path, row));
                case Optional<?> optional -> optional.ifPresent(held -> visit(path, held));
                case Map<?, ?> map -> visit(path, map.values());
                case Collection<?> all -> {
                    readings.add(path + " has " + all.size());
                    all.stream().limit(2).forEach(each -> visit(path, each));
                    spoilers.add(() -> clearIfAllowed(all));
                }
                case Enum<?> constant -> readings.add(path + constant);
                default -> {
                    if (value.getClass().getName().startsWith("java.")) {
                        readings.add(path + value);
                    } else {
                        methods(value).forEach(method -> call(path, value, method));
                    }
                }
            }
        }

        private static void clearIfAllowed(Collection<?> collection) {
            try {
                collection.clear();
            } catch (UnsupportedOperationException _) {
                // As it should be.
            }
        }

        private static List<Method> methods(Object value) {
            return Library.exportedTypes().stream()
                    .filter(type -> type.isInstance(value))
                    .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                    .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isBridge())
                    .filter(method -> !Modifier.isStatic(method.getModifiers()))
                    .filter(method -> !SKIPPED.contains(method.getName()))
                    .filter(method -> method.getParameterCount() == 0
                            || Arrays.equals(method.getParameterTypes(), new Class<?>[] {double[].class}))
                    .sorted(Comparator.comparing(Method::toString))
                    .toList();
        }

        private void call(String path, Object target, Method method) {
            String name = method.getDeclaringClass().getSimpleName() + "." + method.getName();
            called.add(name);
            double[] argument = point.clone();
            try {
                Object result =
                        method.getParameterCount() == 0 ? method.invoke(target) : method.invoke(target, argument);
                assertThat(argument).as(name).isEqualTo(point);
                if (method.getReturnType() == void.class) {
                    Arrays.fill(argument, Double.NaN);
                    return;
                }
                int before = readings.size();
                visit(path + "/" + name, result);
                if (method.getParameterCount() > 0) {
                    // A result that is made as it is read must not go back to the caller's array.
                    Arrays.fill(argument, Double.NaN);
                    assertThat(new Walk(point, List.of(result), path + "/" + name).readings)
                            .isEqualTo(readings.subList(before, readings.size()));
                }
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(path + "/" + name, e);
            }
        }
    }
}

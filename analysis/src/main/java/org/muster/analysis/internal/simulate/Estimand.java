package org.muster.analysis.internal.simulate;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.DeltaMethod;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.data.InputException;
import org.muster.inference.Fit;
import org.muster.models.Model;
import org.muster.models.NaturalValue;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.PopulationValue;

/** What a power study judges the fits by. */
sealed interface Estimand {
    /**
     * Returns a model's coefficients. Those of {@code f0} give way to the super-populations, since a simulation fixes
     * how many animals there are, and the number never caught then differs between data sets.
     */
    static List<Estimand> of(Scenario scenario) {
        List<String> names = scenario.names();
        Stream<PopulationValue> sizes = scenario.isSizeUnknown()
                ? Stream.empty()
                : sizes(scenario.built().model());
        return Stream.<Estimand>concat(
                        IntStream.range(0, names.size())
                                .filter(i -> !Scenario.isOfSize(names.get(i)))
                                .mapToObj(i -> new Link(names.get(i), i)),
                        sizes.map(size -> new Size(size.population(), size.value())))
                .toList();
    }

    private static Stream<PopulationValue> sizes(Model model) {
        // A conditional simulation holds the number caught, so it has no true size.
        return model instanceof CaptureModel captures && !captures.isConditional()
                ? captures.populationValues().stream()
                        .filter(each -> each.time().isEmpty())
                : Stream.empty();
    }

    String name();

    double truth(double[] coefficients);

    /** Returns its estimate in a fit of a simulated model. */
    IntervalEstimate estimate(Model simulated, Fit fit);

    /** A coefficient, on the scale of its link. */
    record Link(String name, int index) implements Estimand {
        @Override
        public double truth(double[] coefficients) {
            return coefficients[index];
        }

        @Override
        public IntervalEstimate estimate(Model simulated, Fit fit) {
            return IntervalEstimate.of(fit.coefficients().get(index));
        }
    }

    /** A super-population, as a number of animals. */
    record Size(String population, NaturalValue ofDesign) implements Estimand {
        @Override
        public String name() {
            return population.isEmpty() ? "N" : "N[" + population + "]";
        }

        @Override
        public double truth(double[] coefficients) {
            return Math.rint(ofDesign.fromPredictor(ofDesign.predictor(coefficients)));
        }

        @Override
        public IntervalEstimate estimate(Model simulated, Fit fit) {
            return sizes(simulated)
                    .filter(size -> size.population().equals(population))
                    .findFirst()
                    .map(size -> DeltaMethod.of(fit).of(size.value()))
                    .orElseThrow(() -> new InputException("No animal of " + population + " was caught."));
        }
    }
}

package org.muster.models.internal.predict;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.Prediction;
import org.muster.models.internal.design.DesignInfo;
import org.muster.models.internal.design.MultinomialLogit;
import org.muster.models.internal.frame.ModelFrame;

/** A target's values at some cases. */
final class PredictedValues {
    /** The rows that lack some or all of their values, with the reason. */
    final SortedMap<Integer, Supplier<String>> failures = new TreeMap<>();

    /** The places whose values come from the coefficients. */
    final BitSet free = new BitSet();

    private final PredictionTarget target;
    private final OutcomeFrame cases;
    private final BitSet failedUnits = new BitSet();
    private final Predictor predictor;
    private final @Nullable MultinomialLogit multinomial;

    /**
     * Takes the parts as they apply to the frame, which is that of the cases, perhaps with more variables.
     *
     * @param isExcused tells the variables in which an unknown level only costs its row the value
     */
    PredictedValues(
            PredictionTarget target,
            List<FittedFormula> parts,
            OutcomeFrame cases,
            ModelFrame frame,
            Predicate<String> isExcused) {
        this.target = target;
        this.cases = cases;
        cases.unmatched.forEach((row, why) -> failures.put(row, () -> why));
        BitSet failed = new BitSet();
        List<Predictor> predictors = new ArrayList<>();
        for (FittedFormula part : parts) {
            DesignInfo.PartialPredictor attempt = part.design().partialPredictor(frame, isExcused);
            predictors.add(attempt.predictor());
            free.or(attempt.free());
            attempt.faults().forEach((place, why) -> {
                failed.set(place);
                failedUnits.set(cases.unit(place));
                failures.putIfAbsent(cases.units.get(cases.unit(place)).row(), why);
            });
        }
        free.andNot(failed);
        predictor = predictors.stream().reduce(Predictor::plus).orElseThrow();
        multinomial = cases.isMultinomial() ? multinomial(failed) : null;
    }

    private MultinomialLogit multinomial(BitSet failed) {
        int outcomes = cases.outcomes();
        int[] places = IntStream.range(0, cases.units.size() * outcomes)
                .map(i -> cases.place(i / outcomes, i % outcomes))
                .toArray();
        BitSet unfixed = (BitSet) free.clone();
        unfixed.or(failed);
        return new MultinomialLogit(target.name(), cases, outcomes, places, predictor, unfixed);
    }

    /** Returns the values in order, given the text of a row's cell in a column. */
    List<Prediction> values(BiFunction<Integer, String, String> cells) {
        return IntStream.range(0, cases.units.size())
                .filter(unit -> !failedUnits.get(unit))
                .boxed()
                .<Prediction>flatMap(unit -> cases.units.get(unit).wanted().stream()
                        .map(outcome -> new OutcomePrediction(unit, outcome, cells)))
                .toList();
    }

    private final class OutcomePrediction implements Prediction {
        private final int unit;
        private final int outcome;
        private final BiFunction<Integer, String, String> cells;

        OutcomePrediction(int unit, int outcome, BiFunction<Integer, String, String> cells) {
            this.unit = unit;
            this.outcome = outcome;
            this.cells = cells;
        }

        private Map<String, String> labels() {
            return cases.units.get(unit).choice().outcomes().get(outcome);
        }

        /** Returns its number among the outcomes of all the units, which is its place unless it is multinomial. */
        private int index() {
            return unit * cases.outcomes() + outcome;
        }

        @Override
        public int row() {
            return cases.units.get(unit).row();
        }

        @Override
        public String cell(String column) {
            return Optional.ofNullable(labels().get(column)).orElseGet(() -> cells.apply(row(), column));
        }

        @Override
        public boolean isFixed() {
            return multinomial == null ? !free.get(index()) : !multinomial.isEstimated(index());
        }

        @Override
        public String parameter() {
            return target.name();
        }

        @Override
        public String meaning() {
            return target.meaning();
        }

        @Override
        public String levels() {
            Map<String, String> named = cases.named(row());
            return labels().entrySet().stream()
                    .filter(label -> !named.containsKey(label.getKey()))
                    .map(label -> label.getKey() + " = " + label.getValue())
                    .collect(Collectors.joining(", "));
        }

        @Override
        public boolean isAtMeans() {
            return false;
        }

        @Override
        public double predictor(double[] coefficients) {
            return multinomial == null
                    ? predictor.value(index(), coefficients)
                    : logit(multinomial, coefficients, new double[coefficients.length]);
        }

        @Override
        public double[] gradient(double[] coefficients) {
            double[] gradient = new double[coefficients.length];
            if (multinomial == null) {
                predictor.pullBack(index(), 1, gradient);
            } else {
                logit(multinomial, coefficients, gradient);
            }
            return gradient;
        }

        private double logit(MultinomialLogit choices, double[] coefficients, double[] gradient) {
            return isFixed()
                    ? target.link().apply(choices.constant(index()))
                    : choices.logit(index(), coefficients, gradient);
        }

        @Override
        public double fromPredictor(double eta) {
            return target.link().inverse(eta);
        }
    }
}

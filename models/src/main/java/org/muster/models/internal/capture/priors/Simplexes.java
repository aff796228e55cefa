package org.muster.models.internal.capture.priors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;
import org.muster.models.internal.capture.parameters.ParameterFrame;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.design.MultinomialLogit;

/**
 * The distinct sets of probabilities in a multinomial logit, less the fixed ones. Two sets that have the same
 * predictors, in any order, are one. Immutable.
 */
final class Simplexes {
    /** A predictor, as what it is made of. */
    private record SparseRow(double offset, Map<Integer, Double> entries) {}

    final Predictor logits;

    /** For each simplex, the rows of its outcomes among the logits, the reference's included. */
    final List<int[]> outcomes = new ArrayList<>();

    private final Design design;
    private final int firstCoefficient;

    /** How many probabilities could vary freely, counted only until that is more than the coefficients. */
    private int freedom;

    Simplexes(ParameterFrame frame, Design design, int firstCoefficient) {
        this.design = design;
        this.firstCoefficient = firstCoefficient;
        MultinomialLogit choices = frame.choices(design.predictor(), design.freeRows(frame));
        logits = choices.logits;
        Set<Map<SparseRow, Long>> seen = new HashSet<>();
        int coefficients = design.size();
        for (int unit = 0; unit < frame.allUnits() && freedom <= coefficients; unit++) {
            int[] rows = IntStream.range(unit * frame.outcomes(), (unit + 1) * frame.outcomes())
                    .filter(row -> !choices.isFixed(row))
                    .toArray();
            Map<SparseRow, Long> sparseRows = Arrays.stream(rows)
                    .mapToObj(this::sparseRow)
                    .collect(Collectors.groupingBy(sparseRow -> sparseRow, Collectors.counting()));
            if (rows.length > 1 && seen.add(sparseRows)) {
                outcomes.add(rows);
                freedom += rows.length - 1;
            }
        }
    }

    private SparseRow sparseRow(int row) {
        Map<Integer, Double> entries = new HashMap<>();
        for (Term term : logits.terms()) {
            if (term.coefficient(row) != Term.NONE && term.value(row) != 0) {
                entries.put(term.coefficient(row), term.value(row));
            }
        }
        return new SparseRow(logits.offset(row), entries);
    }

    /** Returns why the coefficients and the probabilities do not determine each other, if they do not. */
    Optional<String> whyNotFree() {
        int coefficients = design.size();
        if (!design.effects().isEmpty()) {
            return Optional.of("it has random effects");
        }
        if (freedom > coefficients) {
            return Optional.of("it ties some of its probabilities to others");
        }
        if (freedom < coefficients) {
            return Optional.of("it has " + coefficients + " coefficients for " + freedom + " free probabilities");
        }
        double[][] basis = design.basis();
        return IntStream.range(0, coefficients)
                .filter(column -> !movesAnyLogit(basis, column))
                .mapToObj(column -> design.names().get(column) + " is a combination of the other coefficients")
                .findFirst();
    }

    /** A column of the basis moves the rows by 1 in root mean square, unless it is aliased, and then by nothing. */
    private boolean movesAnyLogit(double[][] basis, int column) {
        double[] step = new double[firstCoefficient + basis.length];
        for (int i = 0; i < basis.length; i++) {
            step[firstCoefficient + i] = basis[i][column];
        }
        return outcomes.stream()
                .flatMapToInt(Arrays::stream)
                .anyMatch(row -> Math.abs(logits.value(row, step) - logits.offset(row)) > 0.5);
    }
}

package org.muster.benchmarks.maxima;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.muster.benchmarks.simulation.RandomVariates;
import org.muster.data.Histories;
import org.muster.data.ReadOptions;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.muster.models.capture.Heterogeneity;

/**
 * A small study of marked animals that may differ in their chance of capture, respond to it, or only pass through. Its
 * rates vary between occasions and strata, whether or not the fitted model allows for that.
 */
final class AwkwardHistories {
    private static final double TERM_CHANCE = 0.6;
    private static final List<String> TERMS = List.of("time", "time", "Time", "sex", "mass");
    private static final List<String> STRATUM_TERMS = List.of("stratum", "stratum", "stratum + Time", "time");
    private static final List<String> SHARED_TERMS = List.of("time", "Time");

    private final RandomVariates random;
    private final Family family;
    private final int animals;
    private final int occasions;
    private final int strata;
    private final double[][] logitSurvival;
    private final double[][] logitCapture;
    private final double[][] moves;
    private final double animalDeviation;
    private final double trapResponse;
    private final double transientShare;
    private final double unknownShare;

    AwkwardHistories(RandomVariates random) {
        this.random = random;
        family = random.oneOf(List.of(
                Family.CJS,
                Family.CJS,
                Family.MULTISTATE,
                Family.MULTISTATE,
                Family.MULTIEVENT,
                Family.JS,
                Family.CLOSED,
                Family.ROBUST,
                Family.BURNHAM,
                Family.BARKER));
        animals = random.oneOf(List.of(20, 30, 50, 80));
        occasions = family == Family.ROBUST ? 6 : random.oneOf(List.of(4, 5, 6, 7));
        strata = family == Family.MULTISTATE || family == Family.MULTIEVENT ? random.oneOf(List.of(2, 2, 3)) : 1;
        logitSurvival = varying(family == Family.CLOSED ? 30 : random.normal(1.2, 1));
        logitCapture = varying(random.normal(-0.3, 0.9));
        moves = new double[strata][];
        Arrays.setAll(moves, _ -> random.dirichlet(strata, 1));
        animalDeviation = random.oneOf(List.of(0.0, 0.7, 1.5));
        trapResponse = random.oneOf(List.of(0.0, 0.0, 1.0, -1.0));
        transientShare = family == Family.CLOSED ? 0 : random.oneOf(List.of(0.0, 0.0, 0.3));
        unknownShare = family == Family.MULTIEVENT ? random.oneOf(List.of(0.2, 0.5)) : 0;
    }

    private double[][] varying(double mean) {
        double[][] logits = new double[strata][occasions];
        for (double[] ofStratum : logits) {
            double own = random.normal(mean, 0.5);
            Arrays.setAll(ofStratum, _ -> random.normal(own, 0.4));
        }
        return logits;
    }

    Trial trial() {
        CaptureModel.Builder model = CaptureModel.of(family, histories());
        switch (family) {
            case CJS -> withIntervals(model).formulas(formulas(TERMS, "Phi", "p"));
            case JS -> withIntervals(model).formulas(formulas(SHARED_TERMS, "Phi", "p", "pent"));
            case MULTISTATE, MULTIEVENT -> withIntervals(model).formulas(formulas(STRATUM_TERMS, "S", "p"));
            case CLOSED ->
                model.heterogeneity(random.oneOf(List.of(
                        Heterogeneity.MIXTURE, Heterogeneity.MIXTURE, Heterogeneity.LOGIT_NORMAL, Heterogeneity.BETA)));
            case ROBUST ->
                model.intervals(0, 1, 0, 1, 0)
                        .heterogeneity(random.oneOf(List.of(Heterogeneity.NONE, Heterogeneity.MIXTURE)));
            default -> model.formulas(formulas(TERMS, "S", "p"));
        }
        return new Trial(family.name().toLowerCase(Locale.ROOT), model.build());
    }

    private String[] formulas(List<String> terms, String... parameters) {
        return Trial.formulas(random, TERM_CHANCE, terms, parameters);
    }

    /** Now and then the intervals are uneven, or counted in days. */
    private CaptureModel.Builder withIntervals(CaptureModel.Builder model) {
        double unit = random.oneOf(List.of(1.0, 1.0, 1.0, 365.0));
        boolean isUneven = random.uniform() < 0.25;
        double[] lengths = new double[occasions - 1];
        Arrays.setAll(lengths, _ -> unit * (isUneven ? random.oneOf(List.of(0.25, 1.0, 4.0)) : 1));
        return model.intervals(lengths);
    }

    private Histories histories() {
        var text = new StringBuilder("ch,sex,mass\n");
        for (int caught = 0; caught < animals; ) {
            double mass = random.normal(0, 1);
            String history = history(mass);
            if (!history.matches("0*")) {
                text.append(history + "," + random.oneOf(List.of("f", "m")) + "," + mass + "\n");
                caught++;
            }
        }
        return Histories.read(Trial.stream(text), "histories.csv", ReadOptions.defaults());
    }

    private String history(double mass) {
        boolean hasDeaths = family == Family.BURNHAM || family == Family.BARKER;
        boolean isClosed = family == Family.CLOSED;
        int entry = isClosed || random.uniform() < 0.4 ? 0 : (int) (random.uniform() * (occasions - 1));
        int stratum = (int) (random.uniform() * strata);
        double catchability = animalDeviation * random.normal(0, 1);
        boolean isTransient = random.uniform() < transientShare;
        boolean isAlive = true;
        boolean isMarked = false;
        var history = new StringBuilder("0".repeat(hasDeaths ? 2 * entry : entry));
        for (int t = entry; t < occasions; t++) {
            double logit = logitCapture[stratum][t] + catchability + (isMarked ? trapResponse : 0);
            boolean isCaught = isAlive && random.bernoulli(logit);
            isMarked |= isCaught;
            history.append(isCaught ? code(stratum) : '0');
            boolean mayDie = family != Family.ROBUST || t % 2 == 1;
            boolean survives = isAlive && (!mayDie || random.bernoulli(logitSurvival[stratum][t] + mass / 2));
            if (hasDeaths) {
                history.append(isAlive && isMarked ? report(survives) : '0');
            }
            isAlive = survives && !isTransient;
            stratum = random.categorical(moves[stratum]);
        }
        return history.toString();
    }

    private char code(int stratum) {
        return strata == 1 ? '1' : random.uniform() < unknownShare ? 'U' : (char) ('A' + stratum);
    }

    private char report(boolean survives) {
        if (!survives && random.uniform() < 0.3) {
            return '1';
        }
        return family == Family.BARKER && random.uniform() < 0.2 ? '2' : '0';
    }
}

package org.muster.benchmarks.simulation;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.random.Well19937c;
import org.muster.models.nmix.Dynamics;

/** Simulated counts of sites over ten periods of three visits, in which every parameter has a covariate. */
public final class CountGrid {
    public static final double SPARSE = 4;
    public static final double ABUNDANT = 40;
    public static final int PERIODS = 10;
    public static final int VISITS = 3;

    private static final double[] DETECTION = {0, -0.5};

    /** The counts and the wind, each as {@code [period][visit][site]}. */
    public @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Visits(int sites, double[][][] counts, double[][][] winds) {}

    private final RandomVariates random = new RandomVariates(new Well19937c(1));
    private final double abundance;
    private final Dynamics dynamics;

    /** Makes a grid with about this many animals at a site, and constant dynamics. */
    public CountGrid(double abundance) {
        this(abundance, Dynamics.CONSTANT);
    }

    /** Makes a grid whose rates keep about this many animals at a site. */
    public CountGrid(double abundance, Dynamics dynamics) {
        this.abundance = abundance;
        this.dynamics = dynamics;
    }

    public String[] formulas() {
        return Stream.of("lambda ~ elev", "gamma ~ rain", "omega ~ elev", "p ~ wind")
                .filter(formula -> !formula.startsWith("gamma") || gamma().length > 0)
                .filter(formula -> !formula.startsWith("omega") || omega().length > 0)
                .toArray(String[]::new);
    }

    /** Returns the coefficients of those formulas that the counts are simulated from. */
    public double[] truth() {
        return Stream.of(lambda(), gamma(), omega(), DETECTION)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private double[] lambda() {
        return new double[] {Math.log(abundance), 0.3};
    }

    private double[] gamma() {
        return switch (dynamics) {
            case CONSTANT -> new double[] {Math.log(0.3 * abundance), 0.2};
            case NOTREND -> new double[0];
            case AUTOREG, RICKER, GOMPERTZ -> new double[] {Math.log(0.3), 0.2};
            case TREND -> new double[] {0, 0.05};
        };
    }

    private double[] omega() {
        return switch (dynamics) {
            case CONSTANT, NOTREND, AUTOREG -> new double[] {0.6, 0.4};
            case TREND -> new double[0];
            case RICKER, GOMPERTZ -> lambda();
        };
    }

    private static double line(double[] coefficients, double covariate) {
        return coefficients.length == 0 ? Double.NaN : coefficients[0] + coefficients[1] * covariate;
    }

    /** Draws the next period's abundance. */
    private int next(int animals, double elev, double rain) {
        double gamma = line(gamma(), rain);
        double omega = line(omega(), elev);
        int survivors = switch (dynamics) {
            case CONSTANT, NOTREND, AUTOREG -> random.binomial(animals, omega);
            case TREND, RICKER, GOMPERTZ -> 0;
        };
        double logRecruits = switch (dynamics) {
            case CONSTANT -> gamma;
            case NOTREND -> line(lambda(), elev) - Math.log1p(Math.exp(omega));
            case AUTOREG, TREND -> Math.log(animals) + gamma;
            case RICKER -> Math.log(animals) + Math.exp(gamma) * (1 - animals / Math.exp(omega));
            case GOMPERTZ ->
                Math.log(animals) + Math.exp(gamma) * (1 - Math.log1p(animals) / Math.log1p(Math.exp(omega)));
        };
        return survivors + (logRecruits == Double.NEGATIVE_INFINITY ? 0 : random.poisson(logRecruits));
    }

    /** Writes a grid as CSV, and returns what detection saw. */
    public Visits write(int sites, Path file) throws IOException {
        Visits sample = new Visits(sites, new double[PERIODS][VISITS][sites], new double[PERIODS][VISITS][sites]);
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("site,period,visit,count,elev,rain,wind\n");
            for (int site = 1; site <= sites; site++) {
                double elev = random.covariate();
                int animals = random.poisson(line(lambda(), elev));
                for (int period = 1; period <= PERIODS; period++) {
                    double rain = random.covariate();
                    for (int visit = 1; visit <= VISITS; visit++) {
                        double wind = random.covariate();
                        int count = random.binomial(animals, line(DETECTION, wind));
                        sample.counts[period - 1][visit - 1][site - 1] = count;
                        sample.winds[period - 1][visit - 1][site - 1] = wind;
                        out.write(site + "," + period + "," + visit + "," + count + "," + elev + "," + rain + "," + wind
                                + "\n");
                    }
                    animals = next(animals, elev, rain);
                }
            }
        }
        return sample;
    }
}

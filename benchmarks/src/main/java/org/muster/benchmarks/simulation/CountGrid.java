package org.muster.benchmarks.simulation;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.math3.random.Well19937c;

/** Simulated counts of sites over ten periods of three visits, in which every parameter has a covariate. */
public final class CountGrid {
    public static final double SPARSE = 4;
    public static final double ABUNDANT = 40;
    public static final int PERIODS = 10;
    public static final int VISITS = 3;

    /** The counts and the wind, each as {@code [period][visit][site]}. */
    public @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Visits(int sites, double[][][] counts, double[][][] winds) {}

    private final RandomVariates random = new RandomVariates(new Well19937c(1));
    private final double abundance;

    /** Makes a grid with about this many animals at a site. */
    public CountGrid(double abundance) {
        this.abundance = abundance;
    }

    public static String[] formulas() {
        return new String[] {"lambda ~ elev", "gamma ~ rain", "omega ~ elev", "p ~ wind"};
    }

    /** Returns the coefficients of those formulas that the counts are simulated from. */
    public double[] truth() {
        return new double[] {Math.log(abundance), 0.3, Math.log(0.3 * abundance), 0.2, 0.6, 0.4, 0, -0.5};
    }

    /** Writes a grid as CSV, and returns what detection saw. */
    public Visits write(int sites, Path file) throws IOException {
        Visits sample = new Visits(sites, new double[PERIODS][VISITS][sites], new double[PERIODS][VISITS][sites]);
        double[] beta = truth();
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("site,period,visit,count,elev,rain,wind\n");
            for (int site = 1; site <= sites; site++) {
                double elev = random.covariate();
                int animals = random.poisson(beta[0] + beta[1] * elev);
                for (int period = 1; period <= PERIODS; period++) {
                    double rain = random.covariate();
                    for (int visit = 1; visit <= VISITS; visit++) {
                        double wind = random.covariate();
                        int count = random.binomial(animals, beta[6] + beta[7] * wind);
                        sample.counts[period - 1][visit - 1][site - 1] = count;
                        sample.winds[period - 1][visit - 1][site - 1] = wind;
                        out.write(site + "," + period + "," + visit + "," + count + "," + elev + "," + rain + "," + wind
                                + "\n");
                    }
                    animals = random.binomial(animals, beta[4] + beta[5] * elev)
                            + random.poisson(beta[2] + beta[3] * rain);
                }
            }
        }
        return sample;
    }
}

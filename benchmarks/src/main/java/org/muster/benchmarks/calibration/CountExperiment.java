package org.muster.benchmarks.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.muster.benchmarks.simulation.RandomVariates;
import org.muster.data.Counts;
import org.muster.hmm.Engine;
import org.muster.inference.Draws;
import org.muster.models.Priors;
import org.muster.models.nmix.NMixture;
import org.muster.models.nmix.NMixturePosterior;
import org.muster.models.nmix.PosteriorAbundance.Total;

/** An open N-mixture model, with the totals of its latent abundance, survivors and recruits in the last period. */
final class CountExperiment implements Experiment {
    private record Normal(String coefficient, double mean, double sd) {
        String rule() {
            return coefficient + "=normal(" + mean + "," + sd + ")";
        }
    }

    private static final int SITES = 24;
    private static final int PERIODS = 5;
    private static final int VISITS = 2;

    private static final List<Normal> PRIORS = List.of(
            new Normal("lambda:(Intercept)", 1.3, 0.5),
            new Normal("lambda:elev", 0, 0.3),
            new Normal("gamma:(Intercept)", 0, 0.5),
            new Normal("omega:(Intercept)", 0.5, 0.8),
            new Normal("p:(Intercept)", 0, 0.7),
            new Normal("p:wind", 0, 0.5));

    @Override
    public List<RankedQuantity> run(RandomVariates random, Path file) throws IOException {
        double[] beta = PRIORS.stream()
                .mapToDouble(prior -> random.normal(prior.mean(), prior.sd()))
                .toArray();
        StringBuilder text = new StringBuilder("site,period,count,elev,wind\n");
        int survivors = 0;
        int recruits = 0;
        for (int site = 0; site < SITES; site++) {
            double elev = random.normal(0, 1);
            int survived = 0;
            int recruited = random.poisson(beta[0] + beta[1] * elev);
            for (int period = 0; period < PERIODS; period++) {
                if (period > 0) {
                    survived = random.binomial(survived + recruited, beta[3]);
                    recruited = random.poisson(beta[2]);
                }
                for (int visit = 0; visit < VISITS; visit++) {
                    double wind = random.normal(0, 1);
                    int count = random.binomial(survived + recruited, beta[4] + beta[5] * wind);
                    text.append(site + "," + period + "," + count + "," + elev + "," + wind + "\n");
                }
            }
            survivors += survived;
            recruits += recruited;
        }
        return sample(random, Files.writeString(file, text), beta, survivors, recruits);
    }

    private static List<RankedQuantity> sample(
            RandomVariates random, Path file, double[] beta, int survivors, int recruits) {
        Priors priors = Priors.defaults().with(PRIORS.stream().map(Normal::rule).toArray(String[]::new));
        try (NMixturePosterior posterior = NMixture.of(Counts.read(file))
                .formulas("lambda ~ elev", "p ~ wind")
                .build()
                .posterior(priors, Engine.fastest().withThreads(1))) {
            Draws draws = Experiment.sampler(random).sample(posterior);
            List<RankedQuantity> quantities = new ArrayList<>();
            for (int i = 0; i < beta.length; i++) {
                quantities.add(Experiment.quantityOf(draws, PRIORS.get(i).coefficient(), beta[i]));
            }
            Total last = posterior
                    .abundance(Experiment.kept(draws), random.seed())
                    .totals()
                    .getLast();
            quantities.add(new RankedQuantity("last abundance", survivors + recruits, boxed(last.abundance())));
            quantities.add(new RankedQuantity("last survivors", survivors, boxed(last.survivors())));
            quantities.add(new RankedQuantity("last recruits", recruits, boxed(last.recruits())));
            return quantities;
        }
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}

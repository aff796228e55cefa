package example.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Locale;
import org.muster.data.Counts;
import org.muster.data.ReadOptions;
import org.muster.data.Sheet;
import org.muster.hmm.Engine;
import org.muster.inference.MaximumLikelihood;
import org.muster.inference.Sampler;
import org.muster.models.Priors;
import org.muster.models.nmix.NMixture;

/** Fits, samples and reads a workbook, so that each library that Muster depends on is loaded. */
public final class Main {
    private static final String COUNTS = """
        site,period,count
        a,1,2
        b,1,3
        c,1,4
        d,1,7
        """;

    public static void main(String[] args) {
        var counts = Counts.read(new ByteArrayInputStream(COUNTS.getBytes(UTF_8)), "counts", ReadOptions.defaults());
        // With perfect detection, the counts are Poisson.
        var model = NMixture.of(counts).fix("p=1").build();
        try (var likelihood = model.likelihood()) {
            var fit = MaximumLikelihood.fit(likelihood);
            IO.println("back end " + likelihood.engine().backend());
            System.out.printf(Locale.ROOT, "lambda %.4f%n", Math.exp(fit.estimates()[0]));
            System.out.printf(Locale.ROOT, "log-likelihood %.6f%n", fit.logLikelihood());
        }
        try (var posterior = model.posterior(Priors.defaults().with("lambda:*=normal(0,1)"), Engine.fastest())) {
            var draws = Sampler.nuts().draws(2000).seed(1).sample(posterior);
            System.out.printf(Locale.ROOT, "posterior mean %.1f%n", draws.summary(0).mean());
        }
        IO.println("rows " + Sheet.read(Path.of(args[0])).rows());
    }
}

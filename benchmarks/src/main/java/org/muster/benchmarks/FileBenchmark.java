package org.muster.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.muster.data.Counts;
import org.muster.data.Fates;
import org.muster.data.Histories;
import org.muster.models.Likelihood;
import org.muster.models.Model;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.muster.models.nmix.Initial;
import org.muster.models.nmix.NMixture;
import org.openjdk.jmh.annotations.Param;

/**
 * One warm evaluation of a model of a data file, for the scripts in {@code benchmarks/peers}. The parameters are named
 * after the flags of {@code muster loglik}. Lists have semicolons, since JMH takes a comma to mean another run.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters.
public class FileBenchmark extends LikelihoodBenchmark {
    private static final double TOLERANCE = 1e-9;

    @Param("nmix")
    public String model;

    @Param("examples/counts.csv")
    public String data;

    @Param("")
    public String formulas;

    @Param("")
    public String fix;

    @Param("40")
    public int K;

    @Param("poisson")
    public String initial;

    @Param("")
    public String fates;

    /** The coefficients, in the model's order; by default, those at which a fit starts. */
    @Param("")
    public String at;

    /** The value that the caller expects, if any. It shows that the model being timed is the one that was meant. */
    @Param("")
    public String logLik;

    @Override
    Model model() {
        return model.equals("nmix") ? counts() : captures();
    }

    @Override
    double[] coefficients(Likelihood loaded) {
        double[] point = at.isEmpty()
                ? loaded.starts().getFirst()
                : Arrays.stream(items(at)).mapToDouble(Double::parseDouble).toArray();
        if (!logLik.isEmpty()) {
            expect(Double.parseDouble(logLik), loaded, point);
        }
        return point;
    }

    private Model counts() {
        NMixture.Builder builder = NMixture.of(Counts.read(Path.of(data)))
                .formulas(items(formulas))
                .fix(items(fix))
                .initial(Initial.valueOf(constantName(initial)))
                .bound(K);
        return (fates.isEmpty() ? builder : builder.fates(Fates.read(Path.of(fates)))).build();
    }

    private Model captures() {
        return CaptureModel.of(Family.valueOf(constantName(model)), Histories.read(Path.of(data)))
                .formulas(items(formulas))
                .fix(items(fix))
                .build();
    }

    private void expect(double expected, Likelihood likelihood, double[] point) {
        double actual = likelihood.value(point);
        boolean agrees = Math.abs(actual / expected - 1) <= TOLERANCE;
        if (!agrees) {
            throw new IllegalStateException("The log-likelihood of " + data + " is " + actual + ", not " + expected
                    + ". Check the model, and that the coefficients are in the order " + likelihood.names() + ".");
        }
    }

    private static String[] items(String list) {
        return list.isEmpty() ? new String[0] : list.split(";");
    }

    private static String constantName(String keyword) {
        return keyword.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}

package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.internal.json.Value;

/** Models so small that their terms and Hessians have closed forms. */
class DerivativesTest {
    @TempDir
    private Path folder;

    /** A single count is Poisson with mean λp, which here is 2. */
    private Outcome ofTwoCounts(Object... flags) throws IOException {
        Path data = Files.writeString(folder.resolve("counts.csv"), "site,period,count\nnorth,1,3\nsouth,1,0\n");
        String at = "{\"lambda:(Intercept)\": " + Math.log(4) + ", \"p:(Intercept)\": 0}";
        return muster(Stream.concat(
                        Stream.of("loglik", "nmix", data, "--fix=omega=0.5", "--fix=gamma=1", "--at", at),
                        Stream.of(flags))
                .toArray());
    }

    @Test
    void neitherIsGivenUnlessAskedFor() throws IOException {
        assertThat(ofTwoCounts("--json").keys()).doesNotContain("hessian", "pointwise");
    }

    @Test
    void theHessianOfPoissonCountsHasItsClosedForm() throws IOException {
        Outcome loglik = ofTwoCounts("--hessian", "--json");
        assertThat(loglik.number("hessian", "lambda:(Intercept)", "lambda:(Intercept)"))
                .isCloseTo(-4, within(1e-9));
        assertThat(loglik.number("hessian", "p:(Intercept)", "lambda:(Intercept)"))
                .isCloseTo(-2, within(1e-9));
        assertThat(loglik.number("hessian", "p:(Intercept)", "p:(Intercept)")).isCloseTo(-0.75, within(1e-9));
    }

    @Test
    void eachSiteHasItsOwnValueAndGradient() throws IOException {
        Outcome loglik = ofTwoCounts("--pointwise", "--json");
        assertThat(loglik.column("pointwise", "name")).containsExactly(Value.of("north"), Value.of("south"));
        assertThat(loglik.numbers("pointwise", "logLik"))
                .containsExactly(new double[] {Math.log(8 / 6.0) - 2, -2}, within(1e-10));
        assertThat(loglik.column("pointwise", "gradient").stream()
                        .mapToDouble(gradient -> Outcome.number(((Value.Fields) gradient).get("p:(Intercept)")))
                        .toArray())
                .containsExactly(new double[] {0.5, -1}, within(1e-10));
    }

    @Test
    void bothArePrintedAndWritten() throws IOException {
        assertThat(ofTwoCounts("--pointwise", "--hessian", "--out", folder).out())
                .contains("""
                   Hessian                  1       2
                1  lambda:(Intercept)  -4.000
                2  p:(Intercept)       -2.000  -0.750

                Term        Weight  Log-likelihood
                site north       1         -1.7123
                site south       1         -2.0000
                """);
        assertThat(folder.resolve("hessian.csv"))
                .content()
                .startsWith("coefficient,lambda:(Intercept),p:(Intercept)\nlambda:(Intercept),-");
        assertThat(folder.resolve("pointwise.csv"))
                .content()
                .startsWith("kind,name,weight,logLik,lambda:(Intercept),p:(Intercept)\nsite,north,1,-1.712");
    }

    /** With p = 1, survival is binomial: 3 of 5 live. */
    @Test
    void rowsOfHistoriesAreWeightedByTheirAnimals() throws IOException {
        Path data = Files.writeString(folder.resolve("data.inp"), "11 3;\n10 2;\n");
        Outcome loglik = muster(
                "loglik",
                "cjs",
                data,
                "--fix=p=1",
                "--at={\"Phi:(Intercept)\": 0}",
                "--pointwise",
                "--hessian",
                "--json");
        assertThat(loglik.column("pointwise", "kind")).containsOnly(Value.of("line"));
        assertThat(loglik.numbers("pointwise", "weight")).containsExactly(3, 2);
        assertThat(loglik.number("hessian", "Phi:(Intercept)", "Phi:(Intercept)"))
                .isCloseTo(-5 * 0.25, within(1e-9));
    }
}

package org.muster.hmm.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.muster.hmm.batch.CountBatch.MISSING;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.CountBatch.Dynamics;
import org.muster.hmm.batch.CountBatch.Initial;

/** Where a caller's values go in a batch of counts, and what it refuses. */
class CountBatchInputTest {
    private static final Engine SCALAR = Engine.named("scalar");

    private static CountBatch.Builder builder(Initial initial, Dynamics dynamics) {
        CountBatch.Builder builder = CountBatch.of(initial, dynamics).bound(10);
        builder.add(new int[][] {{1, MISSING}, {2}});
        builder.add(new int[][] {{0}});
        builder.add(new int[][] {{3}, {}, {MISSING, 4, 1}});
        return builder;
    }

    private static CountValues halves(CountBatch batch) {
        CountValues values = batch.newValues();
        batch.rates().forEach(rate -> Arrays.fill(values.array(rate), 0.5));
        return values;
    }

    @Test
    void arraysRunSiteAfterSiteAndKeepAPlaceForAMissingVisit() {
        CountBatch batch = builder(Initial.ZIP, Dynamics.AUTOREG).immigration().build();
        assertThat(batch.sites()).isEqualTo(3);
        assertThat(batch.rates()).hasToString("[LAMBDA, PSI, GAMMA, OMEGA, IOTA, P]");
        assertThat(batch.rates())
                .map(rate -> batch.newValues().array(rate).length)
                .containsExactly(3, 3, 3, 3, 3, 8);
        assertThat(batch.interval(2, 1)).isEqualTo(2);
        assertThat(batch.visit(2, 2, 1)).isEqualTo(6);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> batch.interval(0, 1));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> batch.visit(2, 1, 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> batch.visit(3, 0, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> batch.newValues().array(CountRate.ALPHA))
                .withMessageStartingWith("this batch has no ALPHA");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POISSON | CONSTANT | LAMBDA | 1 | -1       | LAMBDA[1], at site 1, is -1.0, but must be finite and not negative
            NEGBIN  | CONSTANT | ALPHA  | 2 | 0        | ALPHA[2], at site 2, is 0.0, but must be finite and above 0
            ZIP     | CONSTANT | PSI    | 0 | 1.5      | PSI[0], at site 0, is 1.5, but must be from 0 to 1
            POISSON | TREND    | GAMMA  | 1 | Infinity | GAMMA[1], at site 2, step 0, is Infinity, but must be finite and not negative
            POISSON | CONSTANT | OMEGA  | 2 | 1.5      | OMEGA[2], at site 2, step 1, is 1.5, but must be from 0 to 1
            POISSON | RICKER   | OMEGA  | 0 | 0        | OMEGA[0], at site 0, step 0, is 0.0, but must be finite and above 0
            POISSON | CONSTANT | P      | 6 | NaN      | P[6], at site 2, step 2, visit 1, is NaN, but must be from 0 to 1
            """)
    void aValueOutOfRangeIsNamedWithItsPlaceAndHarmsNothing(
            Initial initial, Dynamics dynamics, CountRate rate, int place, double value, String message) {
        CountBatch batch = builder(initial, dynamics).build();
        CountValues values = halves(batch);
        values.array(rate)[place] = value;
        try (CountBatchEvaluator evaluator = batch.load(SCALAR)) {
            double before = evaluator.logLikelihood(halves(batch));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> evaluator.logLikelihood(values, batch.newValues()))
                    .withMessage(message);
            assertThat(evaluator.logLikelihood(halves(batch))).isEqualTo(before);
        }
    }

    @Test
    void aBadSiteIsRefusedWhole() {
        CountBatch.Builder builder = builder(Initial.POISSON, Dynamics.CONSTANT);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.add(new int[][] {{1}, {2, -2}}))
                .withMessageStartingWith("the count at site 3, step 1, visit 1 is -2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.add(new int[][] {{1}, {2}}, new int[] {0, -1}))
                .withMessageStartingWith("the number marked at site 3, step 1 is -1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.add(new int[][] {{1}, {2}}, new int[1]))
                .withMessageContaining("counts for 2 steps");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.add(new int[0][]))
                .withMessage("site 3 needs at least one step");
        assertThat(builder.build().newValues().array(CountRate.P)).hasSize(8);
        assertThatIllegalStateException().isThrownBy(builder::build);
    }

    @Test
    void aBoundBelowTheDataIsRefusedUntilItIsRaised() {
        CountBatch.Builder builder = builder(Initial.POISSON, Dynamics.CONSTANT).bound(3);
        assertThatIllegalArgumentException()
                .isThrownBy(builder::build)
                .withMessageStartingWith("site 2, step 2 has at least 4 animals, which is above K = 3");
        assertThat(builder.bound(4).build().sites()).isEqualTo(3);
    }

    @Test
    void modelsThatAreNotDefinedAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> CountBatch.of(Initial.SCALE, Dynamics.NOTREND));
        assertThatIllegalArgumentException().isThrownBy(CountBatch.of(Initial.SCALE, Dynamics.TREND)::build);
        assertThatIllegalArgumentException().isThrownBy(CountBatch.of(Initial.ZIP, Dynamics.CONSTANT)::immigration);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CountBatch.of(Initial.ZIP, Dynamics.TREND).bound(-1));
    }

    @Test
    void anEvaluatorTakesOnlyItsOwnValuesAndOnlyWhileOpen() {
        CountBatch batch = builder(Initial.POISSON, Dynamics.CONSTANT).build();
        CountValues values = halves(batch);
        CountValues foreign = halves(builder(Initial.POISSON, Dynamics.CONSTANT).build());
        CountBatchEvaluator evaluator = batch.load(SCALAR);
        try (evaluator) {
            assertThatIllegalArgumentException().isThrownBy(() -> evaluator.logLikelihood(foreign));
            assertThatIllegalArgumentException().isThrownBy(() -> evaluator.logLikelihood(values, foreign));
            assertThatIllegalArgumentException().isThrownBy(() -> evaluator.logLikelihood(values, values));
            assertThatIllegalArgumentException().isThrownBy(() -> evaluator.abundance(values, 95));
        }
        assertThatIllegalStateException().isThrownBy(() -> evaluator.logLikelihood(values));
    }
}

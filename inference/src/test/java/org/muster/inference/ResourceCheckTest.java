package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.muster.hmm.Objective;
import org.muster.hmm.TooLargeException;

class ResourceCheckTest {
    /** Fails any test that begins the work. */
    private record Untouchable(int size) implements Objective {
        @Override
        public List<String> names() {
            return Collections.nCopies(size, "b");
        }

        @Override
        public double value(double[] coefficients) {
            throw new AssertionError("the work began");
        }

        @Override
        public double valueAndGradient(double[] coefficients, double[] gradient) {
            return value(coefficients);
        }
    }

    private static void assertRefused(Runnable job, String... words) {
        assertThatExceptionOfType(TooLargeException.class).isThrownBy(job::run).withMessageContainingAll(words);
    }

    @Test
    void tooManyCoefficientsAreRefusedBeforeAnyEvaluation() {
        assertRefused(() -> MaximumLikelihood.fit(new Untouchable(5_001)), "5,001 coefficients", "5,000");
        assertRefused(() -> Sampler.nuts().sample(new Untouchable(10_000_001)), "10,000,001", "10,000,000");
    }

    /** 40 million draws of a million doubles are 298,023 GB, and so is their copy. */
    @Test
    void drawsThatCannotBeKeptAreRefusedWithWhatTheyWouldNeed() {
        Sampler longest = Sampler.nuts().draws(10_000_000);

        assertRefused(() -> longest.sample(new Untouchable(1_000_000)), "at least 596,0", " GB", "-Xmx");
        assertRefused(() -> longest.chains(11).sample(new Untouchable(1)), "110,000,000 draws");
    }

    @Test
    void aFitSaysWhatKeptItsBoundDown() {
        var model = new ClosedNMixture(new int[] {2, 5, 1, 3, 7}, new int[] {3, 4, 1, 2, 6}, 8, 100) {
            @Override
            public boolean raise() {
                return false;
            }

            @Override
            public Optional<String> obstacle() {
                return Optional.of("No memory is left.");
            }
        };

        assertThat(MaximumLikelihood.fit(model).warnings().getLast())
                .startsWith("K = 8 is too small")
                .endsWith("No memory is left.");
    }
}

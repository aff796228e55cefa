package org.muster.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.muster.data.Counts;
import org.muster.data.Fates;
import org.muster.data.InputException;
import org.muster.data.ReadOptions;
import org.muster.models.nmix.ChainStart;
import org.muster.models.nmix.Dynamics;
import org.muster.models.nmix.Initial;
import org.muster.models.nmix.NMixture;

class SpecificationTest {
    private static final Specification NMIX = Specification.of("nmix");
    private static final Counts COUNTS = Counts.read(
            lines("site,period,count,wind a,1,3,0 a,2,1,2 b,1,0,1 b,2,2,5"), "counts.csv", ReadOptions.defaults());
    private static final Fates FATES =
            Fates.read(lines("id,period,alive x,1,1 x,2,0"), "fates.csv", ReadOptions.defaults());

    private static InputStream lines(String text) {
        return new ByteArrayInputStream(text.replace(' ', '\n').getBytes(UTF_8));
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    @Test
    void neitherTheOrderOfOptionsNorTheFormOfTheirValuesMatters() {
        assertThat(NMIX.with("initial", Initial.NEGBIN).with("K", 40).with("immigration", true))
                .isEqualTo(NMIX.with("immigration", "TRUE").with("K", "+40").with("initial", "NegBin"))
                .hasSameHashCodeAs(NMIX.with("K", 40L).with("initial", "negbin").with("immigration", "true"));
    }

    @Test
    void anyOtherDifferenceMakesAnotherValue() {
        assertThat(List.of(
                        NMIX,
                        NMIX.with("K", 40),
                        NMIX.with("K", 41),
                        NMIX.withFormulas("p ~ wind"),
                        NMIX.withFixes("p=0.5", "p[wind>1]=0.2"),
                        NMIX.withFixes("p[wind>1]=0.2", "p=0.5")))
                .doesNotHaveDuplicates();
    }

    @Test
    void aCopyLeavesItsOriginalAlone() {
        Specification first = NMIX.with("K", 40).withFormulas("p ~ wind");
        Specification second = first.with("K", 50).withFormulas("lambda ~ 1");
        assertThat(first.options()).containsExactly(entry("K", "40"));
        assertThat(first.formulas()).containsExactly("p ~ wind");
        assertThat(second.options()).containsExactly(entry("K", "50"));
        assertThat(second.formulas()).containsExactly("p ~ wind", "lambda ~ 1");
        assertThatThrownBy(() -> first.options().clear()).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void itSurvivesSerialisation() throws IOException, ClassNotFoundException {
        Specification sent = NMIX.withFormulas("p ~ wind").withFixes("gamma=0").with("start", ChainStart.SITE);
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(sent);
        }
        try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(in.readObject()).isEqualTo(sent);
        }
    }

    @Test
    void aBuilderMakesTheSameValue() {
        NMixture built = NMixture.of(COUNTS)
                .formulas("p ~ wind")
                .fix("gamma=0.1")
                .dynamics(Dynamics.AUTOREG)
                .immigration(true)
                .initial(Initial.ZIP)
                .start(ChainStart.SITE)
                .bound(30)
                .fates(FATES)
                .build();
        Specification stated = NMIX.withFormulas("p ~ wind")
                .withFixes("gamma=0.1")
                .with("dynamics", "autoreg")
                .with("immigration", true)
                .with("initial", "zip")
                .with("start", "site")
                .with("K", 30);
        var applied = (NMixture) stated.build(COUNTS, FATES);
        assertThat(built.specification()).isEqualTo(stated.with("fates", true)).isEqualTo(applied.specification());
        assertThat(applied.data()).containsExactly(COUNTS, FATES);
        assertThat(applied.coefficientNames()).isEqualTo(built.coefficientNames());
    }

    @Test
    void aModelsOwnHasTheDefaultsAndWhatItsDataSettle() {
        assertRefused(() -> NMIX.with("fates", true).build(COUNTS), "This model has fates");
        var model = (NMixture) NMIX.build(COUNTS);
        assertThat(model.specification().options())
                .containsOnly(
                        entry("dynamics", "constant"),
                        entry("fates", "false"),
                        entry("immigration", "false"),
                        entry("initial", "poisson"),
                        entry("start", "study"));
        var simulated = (NMixture) model.simulate(new double[4], 1).model();
        assertThat(simulated.specification()).isEqualTo(model.specification());
        assertThat(simulated.data()).isEmpty();
    }

    @Test
    void aWrongNameOrValueIsRefusedWithTheRightOnes() {
        assertRefused(() -> Specification.of("nmixture"), "no model named \"nmixture\"", "Choose one of nmix");
        assertRefused(() -> NMIX.with("bound", 3), "no option \"bound\"", "It has dynamics, ", " K, ");
        assertRefused(() -> NMIX.with("initial", "normal"), "‹initial› cannot be \"normal\"", "poisson, negbin");
        assertRefused(() -> NMIX.with("immigration", "yes"), "true, false");
        assertRefused(() -> NMIX.with("K", 2.5), "‹K›", "not a whole number");
    }

    @Test
    void choicesThatDoNotFitAreRefusedWhenItIsBuilt() {
        assertRefused(() -> NMIX.with("K", -1).build(COUNTS), "K = -1 is out of range");
        assertRefused(() -> NMIX.with("immigration", true).build(COUNTS), "cannot be told from recruitment");
        assertRefused(() -> NMIX.build(), "Give it Counts");
        assertRefused(() -> NMIX.build(FATES, COUNTS), "Give it Counts");
        assertRefused(() -> NMIX.build(COUNTS, COUNTS), "one set of Fates");
    }
}

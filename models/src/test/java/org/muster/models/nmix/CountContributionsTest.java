package org.muster.models.nmix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.muster.models.TermAssertions.assertTerms;
import static org.muster.models.TermAssertions.assertTermsAddUp;
import static org.muster.models.nmix.Studies.SCALAR;
import static org.muster.models.nmix.Studies.counts;
import static org.muster.models.nmix.Studies.fates;
import static org.muster.models.nmix.Studies.poisson;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.hmm.Contributions;
import org.muster.hmm.Objective;
import org.muster.hmm.Subsample;

class CountContributionsTest {
    private static final String SMALL =
            "site,period,count,x,kind A,1,2,1,a A,1,1,1,a A,2,3,0.5,a B,1,0,-1,b B,3,1,2,b C,2,4,0,c";

    private static double[] somewhere(Objective likelihood) {
        return IntStream.range(0, likelihood.names().size())
                .mapToDouble(i -> 0.7 * Math.sin(1 + 2.3 * i))
                .toArray();
    }

    /** Sites of two periods, whose counts and kinds are functions of their numbers. */
    private static NMixture.Builder sites(int sites, IntUnaryOperator count, IntFunction<String> kind) {
        return counts(IntStream.range(0, 2 * sites)
                .mapToObj(row ->
                        "%d,%d,%d,%s".formatted(row / 2, 1 + row % 2, count.applyAsInt(row / 2), kind.apply(row / 2)))
                .collect(Collectors.joining(" ", "site,period,count,kind ", "")));
    }

    @Test
    void aSingleCountIsPoissonWithTheProductOfLambdaAndP() {
        NMixture model = counts("site,period,count north,1,3 south,1,0")
                .fix("p=0.5", "omega=0.5", "gamma=1")
                .build();
        try (var likelihood = model.likelihood(SCALAR)) {
            Contributions terms = likelihood.contributions().orElseThrow();
            double[] point = {Math.log(4)};
            assertThat(terms.values(point)).containsExactly(new double[] {Math.log(poisson(3, 2)), -2}, within(1e-10));
            assertThat(terms.gradients(point)[0][0]).isCloseTo(3 - 2, within(1e-10));
            assertThat(terms.gradients(point)[1][0]).isCloseTo(0 - 2, within(1e-10));
        }
    }

    @ParameterizedTest
    @EnumSource
    void termsAddUpAndEachHasItsOwnGradient(Dynamics dynamics) {
        NMixture model = counts(SMALL)
                .dynamics(dynamics)
                .initial(Initial.NEGBIN)
                .formulas("lambda ~ kind", "p ~ x")
                .bound(25)
                .build();
        try (var likelihood = model.likelihood(SCALAR)) {
            assertTerms(likelihood, somewhere(likelihood));
        }
    }

    @Test
    void sitesComeBeforeAnimalsAndAreNamedAsInTheData() {
        NMixture model = counts(SMALL)
                .fates(fates("id,period,alive ann,1,1 ann,2,0 bob,1,1 bob,3,1"))
                .formulas("lambda ~ 0 + kind")
                .build();
        try (var likelihood = model.likelihood(SCALAR)) {
            Contributions terms = likelihood.contributions().orElseThrow();
            assertThat(IntStream.range(0, terms.size())
                            .mapToObj(terms::label)
                            .map(label -> label.kind() + " " + label.name()))
                    .containsExactly("site A", "site B", "site C", "animal ann", "animal bob");
            assertThat(Arrays.stream(terms.coefficients(1)).mapToObj(likelihood.names()::get))
                    .contains("lambda:kindb")
                    .doesNotContain("lambda:kinda", "lambda:kindc");
            assertTerms(likelihood, somewhere(likelihood));
        }
    }

    @Test
    void misuseIsRefused() {
        Contributions terms;
        try (var likelihood = counts(SMALL).build().likelihood(SCALAR)) {
            terms = likelihood.contributions().orElseThrow();
            assertThatThrownBy(() -> terms.values(new double[3])).hasMessageContaining("4 coefficients");
            assertThatThrownBy(() -> terms.gradients(new double[5])).hasMessageContaining("4 coefficients");
            assertThatThrownBy(() -> terms.label(3)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> terms.subsample(0)).isInstanceOf(IllegalArgumentException.class);
            assertThat(terms.subsample(1)).isEmpty();
        }
        assertThatThrownBy(() -> terms.values(new double[4])).hasMessage("this likelihood is closed");
        assertThatThrownBy(() -> terms.gradients(new double[4])).hasMessage("this likelihood is closed");
        assertThatThrownBy(() -> terms.subsample(1)).hasMessage("this likelihood is closed");
    }

    @ParameterizedTest
    @EnumSource
    void aSubsampleOfLikeSitesAndAnimalsEqualsTheWhole(Initial initial) {
        String lines = IntStream.range(0, 300)
                .mapToObj(id -> id + ",1,1 " + id + ",2,0")
                .collect(Collectors.joining(" ", "id,period,alive ", ""));
        NMixture model = sites(400, _ -> 2, _ -> "a")
                .fates(fates(lines))
                .initial(initial)
                .bound(12)
                .build();
        try (var whole = model.likelihood(SCALAR);
                Subsample part =
                        whole.contributions().orElseThrow().subsample(35).orElseThrow()) {
            double[] point = somewhere(whole);
            double[] expected = new double[point.length];
            double[] gradient = new double[point.length];
            assertThat(part.valueAndGradient(point, gradient))
                    .isCloseTo(whole.valueAndGradient(point, expected), within(1e-9));
            assertThat(gradient).containsExactly(expected, within(1e-9));
            assertThat(part.share()).isEqualTo(0.05);
            assertTermsAddUp(part, point);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSubsampleIsSpreadOverSortedOrPeriodicSites(boolean isSorted) {
        NMixture model = sites(4000, site -> isSorted ? site / 400 : site % 10, _ -> "a")
                .bound(15)
                .build();
        try (var whole = model.likelihood(SCALAR);
                Subsample part =
                        whole.contributions().orElseThrow().subsample(400).orElseThrow();
                Subsample again =
                        whole.contributions().orElseThrow().subsample(400).orElseThrow()) {
            double[] point = new double[4];
            assertThat(part.value(point))
                    .isCloseTo(whole.value(point), withinPercentage(10))
                    .isEqualTo(again.value(point));
        }
    }

    @Test
    void aSubsampleHasEverySiteOfARareLevelEvenTheFirst() {
        NMixture model = sites(2000, site -> site % 3, site -> site == 7 ? "a" : site % 700 == 9 ? "rare" : "usual")
                .formulas("p ~ kind")
                .bound(10)
                .build();
        try (var whole = model.likelihood(SCALAR)) {
            Subsample part = whole.contributions().orElseThrow().subsample(100).orElseThrow();
            Contributions terms = part.contributions().orElseThrow();
            double[] weights = terms.weights();
            assertThat(Arrays.stream(weights).sum()).isCloseTo(2000, within(1e-9));
            assertThat(IntStream.range(0, terms.size())
                            .filter(term -> weights[term] == 1)
                            .mapToObj(term -> terms.label(term).name()))
                    .containsExactlyInAnyOrder("7", "9", "709", "1409");
            double[] point = somewhere(whole);
            double[] expected = new double[point.length];
            double[] gradient = new double[point.length];
            whole.valueAndGradient(point, expected);
            part.valueAndGradient(point, gradient);
            int rare = whole.names().indexOf("p:kindrare");
            assertThat(gradient[rare]).isCloseTo(expected[rare], within(1e-10));
            part.close();
            assertThatThrownBy(() -> part.value(point)).hasMessage("this subsample is closed");
            assertThat(whole.value(point)).isFinite();
        }
    }
}

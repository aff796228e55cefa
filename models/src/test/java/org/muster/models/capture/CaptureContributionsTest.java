package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.TermAssertions.assertTerms;
import static org.muster.models.TermAssertions.assertTermsAddUp;
import static org.muster.models.capture.Evaluations.load;
import static org.muster.models.capture.Evaluations.somewhere;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.hmm.Contributions;
import org.muster.hmm.Contributions.Label;
import org.muster.hmm.Subsample;

class CaptureContributionsTest {
    private static final String CLOSED = "ch,freq,river,mass 1010,2,x,1 0110,1,x,2 0001,3,y,1 1010,1,y,0.5";

    private final Folder folder;

    CaptureContributionsTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    /** Returns random histories of 14 occasions, of animals that differ in mass. Three are from a river of their own. */
    private static String animals(int count) {
        Random random = new Random(3);
        return IntStream.range(0, count)
                .mapToObj(row -> "%s,%d,%s,%d"
                        .formatted(
                                Integer.toBinaryString((1 << 14) + 1 + random.nextInt((1 << 14) - 1))
                                        .substring(1),
                                row == 11 ? 500 : 1,
                                row % 1500 == 5 ? "z" : row % 3 == 0 ? "x" : "y",
                                random.nextInt(100_000)))
                .collect(Collectors.joining(" ", "ch,freq,river,mass ", ""));
    }

    @Test
    void aRowOfACjsStudyHasTheProbabilityOfItsHistory() {
        try (var likelihood = load(
                folder.model(Family.CJS, "ch,freq 11,3 10,2 11,-1").fix("p=0.5").build())) {
            Contributions terms = likelihood.contributions().orElseThrow();
            double[] point = {0};
            assertThat(terms.weights()).containsExactly(3, 2, 1);
            assertThat(terms.label(1)).isEqualTo(new Label("line", "3"));
            assertThat(terms.values(point))
                    .containsExactly(new double[] {Math.log(0.25), Math.log(0.75), Math.log(0.25)}, within(1e-14));
            assertThat(Arrays.stream(terms.gradients(point))
                            .mapToDouble(row -> row[0])
                            .toArray())
                    .containsExactly(new double[] {0.5, -0.125 / 0.75, 0.5}, within(1e-14));
        }
    }

    @Test
    void thoseNeverCaughtAreOneMoreTermForEachPopulation() {
        try (var likelihood = load(folder.model(Family.CLOSED, CLOSED)
                .population("river")
                .fix("p=0.5", "f0=2")
                .build())) {
            Contributions terms = likelihood.contributions().orElseThrow();
            assertThat(terms.weights()).containsExactly(2, 1, 3, 1, 1, 1);
            assertThat(terms.label(5)).isEqualTo(new Label("never caught", "y"));
            assertThat(terms.values(new double[0])[5]).isCloseTo(Math.log(720 / 2.0 / 256), within(1e-12));
        }
    }

    @Test
    void termsAddUpInClosedAndConditionalModels() {
        for (var builder : List.of(
                folder.model(Family.CLOSED, CLOSED).population("river").formulas("p ~ time"),
                folder.model(Family.CLOSED, CLOSED).fix("f0=0"),
                folder.model(Family.CLOSED, CLOSED).conditional().formulas("p ~ mass + c"),
                folder.model(Family.ROBUST, CLOSED).intervals(0, 1, 0).formulas("p ~ mass"),
                folder.model(Family.CJS, "ch,w1,w2,w3 111,1,2,1.5 101,2,NA,3 110,0,1,NA")
                        .drifting("w", DriftLaw.RANDOM_WALK)
                        .formulas("Phi ~ w"))) {
            CaptureModel model = builder.build();
            try (var likelihood = load(model)) {
                assertTerms(likelihood, somewhere(model));
            }
        }
    }

    @Test
    void termsAddUpWhenAlmostNoneIsCaught() {
        CaptureModel model = folder.model(Family.CLOSED, CLOSED).build();
        try (var likelihood = load(model)) {
            assertTerms(
                    likelihood,
                    model.coefficientNames().stream()
                            .mapToDouble(name -> name.startsWith("f0") ? 20 : -19)
                            .toArray());
        }
    }

    @Test
    void aSubsampleEstimatesTheWholeInEveryKindOfModel() {
        String lines = animals(4000);
        for (var builder : List.of(
                folder.model(Family.CJS, lines).formulas("Phi ~ scale(mass) + river"),
                folder.model(Family.CLOSED, lines).conditional().formulas("p ~ scale(mass) + river"),
                folder.model(Family.CLOSED, lines)
                        .population("river")
                        .formulas("p ~ time + river + mixture")
                        .classes(2)
                        .heterogeneity(Heterogeneity.MIXTURE),
                folder.model(Family.ROBUST, lines)
                        .intervals(0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0)
                        .formulas("p ~ scale(mass) + river"))) {
            CaptureModel model = builder.build();
            try (var whole = load(model);
                    Subsample part =
                            whole.contributions().orElseThrow().subsample(300).orElseThrow()) {
                double[] point = somewhere(model);
                double[] expected = new double[point.length];
                double[] gradient = new double[point.length];
                double value = whole.valueAndGradient(point, expected);
                assertThat(part.valueAndGradient(point, gradient)).isCloseTo(value, within(0.02 * 14 * 4000));
                int rare = whole.names().indexOf(whole.names().contains("p:riverz") ? "p:riverz" : "Phi:riverz");
                assertThat(gradient[rare]).isCloseTo(expected[rare], within(1e-9));
                for (int k = 0; k < point.length; k++) {
                    if (whole.names().get(k).startsWith("f0")) {
                        assertThat(gradient[k]).isCloseTo(expected[k], within(1e-9));
                    }
                }
                assertTermsAddUp(part, point);
            }
        }
    }

    @Test
    void thereIsNoSubsampleOfHistoriesThatShareTheirSegments() {
        try (var whole = load(folder.model(Family.CJS, animals(4000)).build())) {
            assertThat(whole.contributions().orElseThrow().subsample(300)).isEmpty();
        }
    }
}

package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The trout of Barker (1995), chapter 6, which have losses on resighting, reports after the last capture, age classes
 * and an effect of marking. Occasions 1 to 5 are 1987 to 1991.
 */
class BrunnerTroutTest {
    private static final Path FEMALES = Path.of(Outcome.RESOURCES, "conformance/published/brunner-females.csv");
    private static final Path MALES = Path.of(Outcome.RESOURCES, "conformance/published/brunner-males.csv");

    /** Some printed figures are cut short, not rounded. */
    private static final double LAST_DIGIT = 1e-4;

    private static void assertClassic(Outcome classic, String parameter, int from, double... printed) {
        assertThat(IntStream.range(from, from + printed.length)
                        .mapToDouble(t -> classic.number(parameter, String.valueOf(t), "estimate"))
                        .toArray())
                .containsExactly(printed, within(LAST_DIGIT));
    }

    private static double chance(Outcome fit, String coefficient) {
        return 1 / (1 + Math.exp(-fit.number("coefficients", coefficient, "estimate")));
    }

    /** The name of a coefficient has %s in place of the time. */
    private static double[] chances(Outcome fit, String name, int... times) {
        return IntStream.of(times)
                .mapToDouble(t -> chance(fit, name.formatted(t)))
                .toArray();
    }

    /** Returns the standard errors of the same chances, by the delta method. */
    private static double[] errors(Outcome fit, String name, int... times) {
        return IntStream.of(times)
                .mapToObj(name::formatted)
                .mapToDouble(
                        each -> chance(fit, each) * (1 - chance(fit, each)) * fit.number("coefficients", each, "se"))
                .toArray();
    }

    private static void assertPrinted(double[] values, double... printed) {
        assertThat(values).containsExactly(printed, within(LAST_DIGIT));
    }

    @Test
    void table62IsReproduced() {
        Outcome summary = muster("summary", "barker", FEMALES, "--json");
        assertThat(summary.numbers("occasions", "released")).containsExactly(115, 515, 719, 512, 0);
        assertThat(summary.numbers("occasions", "resighted")).containsExactly(0, 0, 6, 10, 6);
        assertThat(summary.numbers("occasions", "missed")).containsExactly(0, 16, 41, 37, 27);
        assertThat(summary.numbers("occasions", "removed")).containsExactly(11, 24, 38, 38, 21);
    }

    @Test
    void table63IsReproducedByTheClosedForms() {
        Outcome classic = muster("classic", "barker", FEMALES, "--json");
        assertThat(classic.err()).isEmpty();
        assertClassic(classic, "p", 2, .1731, .1859, .1080);
        assertClassic(classic, "f", 1, .0957, .0409, .0437, .0469);
        assertClassic(classic, "theta", 1, 1, 1, 1, .9630);
        assertClassic(classic, "S", 1, .7535, .6051, .5694);
        assertClassic(classic, "xi", 5, .0254);
        assertClassic(classic, "rho", 3, 6 / 44.0, 10 / 48.0, 6 / 27.0);
    }

    private static Outcome fitFemalesByTime() {
        return muster(
                "fit",
                "barker",
                FEMALES,
                "S ~ -1 + time",
                "p ~ -1 + time",
                "r ~ time",
                "R ~ time",
                "Rprime ~ time",
                "--json");
    }

    /** Any survival from 0.05 to 0.26 in 1990 fits as well. At the highest, that year's Rprime is 0. */
    @Test
    void survivalAfterTheLastCaptureIsNotIdentifiable() {
        Outcome fit = fitFemalesByTime();
        assertThat(fit.err()).containsPattern("Not identifiable.*S:time4");
        assertThat(fit.number("estimable")).isEqualTo(20);
    }

    @Test
    void table63IsReproducedByTheEngine() {
        Outcome fit = fitFemalesByTime();
        assertPrinted(chances(fit, "p:time%s", 2, 3, 4), .1731, .1859, .1080);
        assertPrinted(chances(fit, "S:time%s", 1, 2, 3), .7535, .6051, .5694);
    }

    @Test
    void table66IsReproducedWithItsSurvivalAboveOne() {
        Outcome classic = muster("classic", "barker", MALES, "--json");
        classic.assertWarned("impossible values for S1");
        assertClassic(classic, "p", 2, .0390, .1126, .2171);
        assertClassic(classic, "f", 1, .1026, .0323, .0604, .0781);
        assertClassic(classic, "theta", 4, .8824);
        assertClassic(classic, "S", 1, 1.0972, .3964, .2115);
        assertClassic(classic, "xi", 5, .0459);
    }

    /** The thesis files a capture under the animal's class at the occasion before. */
    @Test
    void table622IsReproducedWithAgeClasses() {
        String now = "factor((class + Age > 0) + (class + Age > 1) + (class + Age > 2))";
        String before = "factor((class + Age > 1) + (class + Age > 2) + (class + Age > 3))";
        String each = " ~ -1 + time:";
        Outcome fit = muster(
                "fit",
                "barker",
                FEMALES,
                "S" + each + now,
                "p" + each + before,
                "r" + each + now,
                "R" + each + now,
                "Rprime" + each + now,
                "--json");
        assertPrinted(chances(fit, "S:time%s:" + now + 1, 1, 2, 3), .6115, .3846, .2612);
        assertPrinted(chances(fit, "S:time%s:" + now + 2, 1, 2, 3), .8076, .4663, .4363);
        assertPrinted(chances(fit, "S:time%s:" + now + 3, 1, 2, 3), .5174, .4774, .8412);
        assertPrinted(chances(fit, "p:time%s:" + before + 1, 2, 3, 4), .2044, .2840, .1567);
        assertPrinted(chances(fit, "p:time%s:" + before + 2, 2, 3, 4), .1393, .2900, .1491);
        assertPrinted(chances(fit, "p:time%s:" + before + 3, 2, 3, 4), .4832, .1530, .1167);
        assertPrinted(errors(fit, "p:time%s:" + before + 1, 2, 3, 4), .1634, .1099, .0960);
        assertPrinted(errors(fit, "p:time%s:" + before + 2, 2, 3, 4), .0576, .0628, .0568);
        assertPrinted(errors(fit, "p:time%s:" + before + 3, 2, 3, 4), .2839, .0582, .0433);
        // These are from the formula of section 4.2.5 on the table's counts. The table prints others.
        assertPrinted(errors(fit, "S:time%s:" + now + 1, 1, 2, 3), .3243, .1264, .1360);
        assertPrinted(errors(fit, "S:time%s:" + now + 2, 1, 2, 3), .2258, .0852, .1491);
        assertPrinted(errors(fit, "S:time%s:" + now + 3, 1, 2, 3), .2710, .1405, .2913);
    }

    /**
     * The model of Table 6.37. The expected values are the maximum of the thesis's own multinomial likelihood of the
     * m-arrays, found with SciPy. The printed ones are up to 0.012 away, and their log-likelihood is 0.05 lower.
     */
    @Test
    void anEffectOfMarkingOnCaptureHasTheMaximumOfTheMArrays() {
        String late = " ~ -1 + time + I(time == 5 & Age == 1)";
        Outcome fit = muster(
                "fit",
                "barker",
                MALES,
                "S ~ -1 + time",
                "p ~ -1 + time:I(Age == 1)",
                "r" + late,
                "R" + late,
                "Rprime" + late,
                "--json");
        assertThat(chances(fit, "S:time%s", 1, 2, 3))
                .containsExactly(new double[] {.712295, .355132, .268492}, within(1e-5));
        assertThat(chances(fit, "p:time%s:I(Age == 1)TRUE", 2, 3, 4))
                .containsExactly(new double[] {.059996, .072203, .131260}, within(1e-5));
        assertThat(chances(fit, "p:time%s:I(Age == 1)FALSE", 3, 4))
                .containsExactly(new double[] {.315292, .333109}, within(1e-5));
    }

    @Test
    void theTestOfTable68IsReproduced() {
        assertThat(muster("summary", "barker", MALES).out()).containsPattern("Barker 2 +4 +5.89 +1 ");
    }
}

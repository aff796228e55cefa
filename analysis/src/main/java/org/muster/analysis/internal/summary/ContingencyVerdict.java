package org.muster.analysis.internal.summary;

import static org.muster.models.classic.ContingencyTable.Component.BARKER_1;
import static org.muster.models.classic.ContingencyTable.Component.BARKER_2;
import static org.muster.models.classic.ContingencyTable.Component.TEST_2_CT;
import static org.muster.models.classic.ContingencyTable.Component.TEST_3_SR;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.muster.analysis.internal.text.Numerals;
import org.muster.models.classic.ChiSquare;
import org.muster.models.classic.ContingencyTable;
import org.muster.models.classic.ContingencyTable.Component;
import org.muster.models.classic.HistorySummary;
import org.muster.models.internal.capture.family.CaptureFamily;
import org.muster.models.internal.capture.histories.Protocol;

/** What the tests mean, and what to do next. */
record ContingencyVerdict(CaptureFamily family, List<HistorySummary> groups, List<ContingencyTable> tests) {
    private static final double LEVEL = 0.05;

    /** Above this, the usual advice is to change the model instead of allowing for its misfit. */
    private static final double LARGEST_C_HAT = 3;

    /** Below this, c-hat is 1.00 as it is shown. */
    private static final double LEAST_C_HAT = 1.005;

    List<String> sentences() {
        ChiSquare overall = ChiSquare.sum(tests);
        if (overall.degreesOfFreedom() == 0) {
            return List.of(whyNone(), "Check a fitted model with muster gof instead.");
        }
        List<String> lines = new ArrayList<>();
        boolean canEmigrate =
                family.protocol().isLiveAndDead() && !family.protocol().isMarkedOnce();
        lines.add("These test the model in which everything varies with time" + (groups.size() > 1 ? " and group" : "")
                + (canEmigrate ? ", with random emigration." : "."));
        lines.add(isRejected(overall) ? "In all, the data do not fit it." : "In all, they find no lack of fit.");
        addCauses(lines);
        addAdvice(overall.overdispersion().orElseThrow(), lines);
        if (2 * tests.stream().filter(ContingencyTable::isExact).count() > overall.degreesOfFreedom()) {
            lines.add("Most tables are sparse, so the tests have little power and c-hat tends to be too low.");
        }
        return lines;
    }

    private String whyNone() {
        if (!family.hasContingencyTests() || groups.getFirst().strata().size() > 1) {
            return "The contingency tests are for cjs, js with one stratum, barker, burnham, seber, brownie and"
                    + " tag-resight.";
        }
        return groups.stream()
                .flatMap(group -> group.unevenEffort().stream())
                .findFirst()
                .map(where -> where + " The tests need the same effort for all of a group.")
                .orElse("There are too few occasions, or too few animals met again, for any contingency test.");
    }

    private void addCauses(List<String> lines) {
        if (direction(TEST_3_SR) > 0) {
            lines.add("3.SR: new animals are caught again less often than others, as with transients or young."
                    + " Let Phi differ in the first interval: 'Phi ~ time + I(Age == 0)'.");
        } else if (direction(TEST_3_SR) < 0) {
            lines.add("3.SR: new animals are caught again more often than others, as if survival fell with age.");
        }
        if (direction(TEST_2_CT) < 0) {
            lines.add("2.CT: a capture makes the next one more likely: trap-happiness, unequal catchability or"
                    + " temporary emigration.");
        } else if (direction(TEST_2_CT) > 0) {
            lines.add("2.CT: a capture makes the next one less likely: trap-shyness, or breeding in alternate years.");
        }
        if (direction(BARKER_1) != 0) {
            lines.add("Barker 1: a resighting makes capture at the next occasion "
                    + (direction(BARKER_1) < 0 ? "more" : "less") + " likely.");
        }
        if (isRejected(sum(BARKER_2::equals)) && family.protocol().isMarkedOnce()) {
            lines.add("Barker 2: when an animal is next reported depends on whether it was just marked or seen, as it"
                    + " does with an effect of age or of marking. Try I(Age == 0) in the formulas.");
        } else if (isRejected(sum(BARKER_2::equals))) {
            lines.add("Barker 2: how an animal is next met depends on whether it was just caught, as it does if"
                    + " emigration is permanent or markov.");
        }
    }

    private void addAdvice(double overdispersion, List<String> lines) {
        if (overdispersion > LARGEST_C_HAT) {
            lines.add("A c-hat of " + Numerals.fixed(overdispersion, 2)
                    + " is too large to allow for. Change the model, or split the animals with ‹by›.");
        } else {
            lines.add("Give muster compare " + flag(overdispersion) + ".");
        }
        ChiSquare others = sum(component -> component != TEST_3_SR);
        if (direction(TEST_3_SR) != 0 && others.degreesOfFreedom() > 0) {
            lines.add("If the fullest model lets Phi differ in the first interval, leave out 3.SR and give "
                    + flag(others.overdispersion().orElseThrow()) + ".");
        }
        if (family.protocol() == Protocol.RECAPTURES_AND_RECOVERIES
                || (family.protocol() == Protocol.RECAPTURES_AND_RESIGHTINGS && isRejected(sum(BARKER_2::equals)))) {
            lines.add("That holds for ‹emigration random›. For another kind, take c-hat from muster gof.");
        }
    }

    private static String flag(double overdispersion) {
        return overdispersion < LEAST_C_HAT
                ? "no ‹c-hat›, since c-hat is not above 1"
                : "‹c-hat› " + Numerals.fixed(overdispersion, 2);
    }

    /** Returns a component's signed statistic, if it is significant, and otherwise 0. */
    private double direction(Component wanted) {
        ChiSquare sum = sum(wanted::equals);
        return sum.signedPValue().orElse(1) < LEVEL ? sum.signed().orElseThrow() : 0;
    }

    private ChiSquare sum(Predicate<Component> wanted) {
        return ChiSquare.sum(
                tests.stream().filter(test -> wanted.test(test.component())).toList());
    }

    private static boolean isRejected(ChiSquare result) {
        return result.pValue().orElse(1) < LEVEL;
    }
}

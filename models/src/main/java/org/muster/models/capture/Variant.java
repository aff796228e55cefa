package org.muster.models.capture;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.models.internal.capture.family.Classes;
import org.muster.models.internal.capture.family.Surveys;
import org.muster.models.internal.capture.family.Trapping;
import org.muster.models.internal.capture.family.Urn;

/** The choices that only some families have. What was not chosen is null. */
record Variant(
        @Nullable Emigration emigration,
        @Nullable Heterogeneity heterogeneity,
        @Nullable Integer classes,
        boolean isConditional,
        boolean isPerCapita) {
    private static final int USUAL_CLASSES = 2;
    private static final int MOST_CLASSES = 20;

    /** Refuses a choice that a family lacks. */
    void requireOf(Family family) {
        if (emigration != null && !family.hasEmigration() && family != Family.ROBUST) {
            throw new InputException("Only the robust, barker and burnham models have emigration. Leave it out.");
        }
        if (emigration == Emigration.NONE && family != Family.ROBUST) {
            throw new InputException("This model cannot tell no emigration from random emigration. Choose random.");
        }
        if (emigration == Emigration.PERMANENT && family == Family.ROBUST) {
            throw new InputException(
                    "The robust model cannot tell permanent emigration from death. Choose none, random or markov.");
        }
        if (!family.hasHeterogeneity() && (heterogeneity != null || classes != null)) {
            throw new InputException(
                    "Only the closed and robust models have heterogeneity and classes. Leave them out.");
        }
        if (family != Family.CLOSED && isConditional) {
            throw new InputException("Only the closed model has the choice of a conditional likelihood. Leave it out.");
        }
        if (family != Family.JS && isPerCapita) {
            throw new InputException("Only the js model has per-capita births. Leave them out.");
        }
        if (classes != null && heterogeneity != Heterogeneity.MIXTURE) {
            throw new InputException("Only a mixture has classes. Add --heterogeneity mixture, or leave them out.");
        }
        if (classes != null && (classes < 2 || classes > MOST_CLASSES)) {
            throw new InputException(
                    "The number of classes cannot be " + classes + ". Choose from 2 to " + MOST_CLASSES + ".");
        }
    }

    Surveys surveys(int occasions) {
        return heterogeneity == Heterogeneity.BETA ? new Urn(occasions) : new Trapping(hiddenClasses(occasions));
    }

    Classes hiddenClasses(int occasions) {
        return switch (Objects.requireNonNullElse(heterogeneity, Heterogeneity.NONE)) {
            case NONE -> Classes.none();
            case MIXTURE -> Classes.mixture(Objects.requireNonNullElse(classes, USUAL_CLASSES));
            case LOGIT_NORMAL -> Classes.normal(occasions);
            case BETA ->
                throw new InputException(
                        "Only the closed model has beta heterogeneity. Choose mixture or logit-normal.");
        };
    }
}

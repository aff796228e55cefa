package org.muster.cli.family;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.cli.output.Value;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.muster.models.capture.Heterogeneity;
import picocli.CommandLine.Option;

/** The flags that only {@code closed} takes, and those of heterogeneity, which {@code robust} takes too. */
final class ClosedFlags {
    private static final String LABELS_MAY_SWAP =
            "The classes of a mixture can swap numbers between draws and chains, which blurs p and pi of each class but not N. To keep them apart, give a prior such as --prior 'p:mixture2=normal(2,0.7)'.";

    private Optional<Heterogeneity> heterogeneity = Optional.empty();

    @Option(
            names = "--heterogeneity",
            paramLabel = "NAME",
            description = "For closed and robust: none (default), mixture or logit-normal; for closed, beta too.")
    void heterogeneity(String word) {
        heterogeneity = Optional.of(Keyword.parse("--heterogeneity", word, Heterogeneity.values()));
    }

    @Option(names = "--classes", paramLabel = "N", description = "The number of classes in a mixture (default: 2).")
    private @Nullable Integer classes;

    @Option(names = "--conditional", description = "For closed: Huggins's likelihood, for covariates of the animals.")
    private boolean isConditional;

    /** Passes on those that were given, so that any other model refuses them. */
    void applyTo(CaptureModel.Builder builder) {
        heterogeneity.ifPresent(builder::heterogeneity);
        if (classes != null) {
            builder.classes(classes);
        }
        if (isConditional) {
            builder.conditional();
        }
    }

    List<String> warningsOfSampling() {
        return heterogeneity.equals(Optional.of(Heterogeneity.MIXTURE)) ? List.of(LABELS_MAY_SWAP) : List.of();
    }

    /** Returns what follows the model's name in a heading. */
    String title(Family family) {
        String likelihood = isConditional ? ", conditional likelihood" : ", full likelihood";
        return (family == Family.CLOSED ? likelihood : "") + differences();
    }

    private String differences() {
        return switch (heterogeneity.orElse(Heterogeneity.NONE)) {
            case NONE -> "";
            case MIXTURE -> ", mixture of " + classes() + " classes";
            case LOGIT_NORMAL -> ", logit-normal heterogeneity";
            case BETA -> ", beta heterogeneity";
        };
    }

    private int classes() {
        return Objects.requireNonNullElse(classes, 2);
    }

    /** Returns the flags that a model takes by name, defaults included. */
    Value.Fields options(Family family) {
        if (family == Family.CLOSED) {
            return ofHeterogeneity().with("conditional", Value.of(isConditional));
        }
        return family == Family.ROBUST ? ofHeterogeneity() : Value.Fields.NONE;
    }

    private Value.Fields ofHeterogeneity() {
        Heterogeneity chosen = heterogeneity.orElse(Heterogeneity.NONE);
        return Value.Fields.NONE
                .with("heterogeneity", Value.of(Keyword.of(chosen)))
                .with("classes", chosen == Heterogeneity.MIXTURE ? Value.of(classes()) : Value.ABSENT);
    }
}

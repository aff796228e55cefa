package org.muster.models.internal.spec;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.muster.data.Dataset;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.Model;
import org.muster.models.Predictions;
import org.muster.models.Specification;
import org.muster.models.internal.formula.MentionedNames;

/** A kind of model, and all that other code may know of it. Nothing outside a family asks for one by its name. */
public interface ModelFamily {
    /** The numbers of animals that a family estimates. */
    enum AbundanceKind {
        /** None, since the likelihood is conditional on first capture. */
        NONE,
        AT_SITES,
        /** The one size of a closed population. */
        CLOSED,
        BY_OCCASION,
        BY_PRIMARY_PERIOD
    }

    /** Returns the name by which it is asked for and stored, such as {@code cjs}. */
    String name();

    /** Returns a heading for its results, such as {@code Cormack-Jolly-Seber model}. */
    String title();

    /** Returns the kind of study that it is for, such as {@code live captures}. */
    String study();

    /** Returns the type of its main data. */
    Class<? extends Dataset> dataType();

    AbundanceKind abundance();

    boolean hasStrata();

    /** Returns a name that it shares with each family whose likelihood explains the same part of the same data. */
    default String likelihoodClass() {
        return name();
    }

    /** Returns the options of all families of its type of data. It refuses those that it has no use for when it builds. */
    List<ModelOption> options();

    /** Returns the options that a saved result has a key for, whether they are set or not, in order. */
    List<ModelOption> storedOptions(Specification specification);

    /** Returns the model in a line, such as {@code nmix: constant dynamics, poisson initial abundance}. */
    String describe(Specification specification);

    /** Returns what anyone who samples the model's posterior should know. */
    default List<String> samplingWarnings(Specification specification) {
        return List.of();
    }

    /** Returns a test for the names of the covariates that a model may need, for anything but simulation. */
    default Predicate<String> usedColumns(Specification specification) {
        return MentionedNames.in(Stream.concat(specification.formulas().stream(), specification.fixes().stream())
                .toList());
    }

    /**
     * Applies a specification to data, whose types settle its {@link ModelOption.Kind#DATA} options.
     *
     * @param codings the levels and scaling to keep, or none to learn them from the data
     * @param isDesign whether the data are only a design to simulate on
     * @throws InputException if the choices do not fit each other or the data
     */
    Model build(Specification specification, List<Dataset> data, List<Coding> codings, boolean isDesign);

    /**
     * Restores the predictions of a model whose data are gone.
     *
     * @param occasions how many its histories had, or 0 for counts
     * @param strata their names, or none
     */
    Predictions predictions(Specification specification, List<Coding> codings, int occasions, List<String> strata);
}

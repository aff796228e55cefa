package org.muster.models;

import java.io.Serial;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.Dataset;
import org.muster.data.InputException;
import org.muster.models.internal.registry.Families;
import org.muster.models.internal.spec.ModelFamily;
import org.muster.models.internal.spec.ModelOption;

/**
 * A model apart from its data: a family, formulas, fixed values and options. The command's flags, the builders, a saved
 * fit and Spark all make one of these. Immutable. Two are equal if their texts are. It is serializable so that it can
 * be sent to another process of the same release, and is stored only as part of a saved result.
 *
 * {@snippet :
 * Model model = Specification.of("nmix")
 *         .withFormulas("lambda ~ elev", "p ~ wind")
 *         .with("initial", "negbin")
 *         .build(Counts.read(path));
 * }
 */
@SuppressWarnings("serial") // Its fields hold the JDK's own collections, which are serializable.
public final class Specification implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    private final String family;

    private final List<String> formulas;
    private final List<String> fixes;
    private final Map<String, String> options;

    private Specification(String family, List<String> formulas, List<String> fixes, Map<String, String> options) {
        this.family = family;
        this.formulas = formulas;
        this.fixes = fixes;
        this.options = options;
    }

    /**
     * Returns a family's model with its default formulas and options.
     *
     * @throws InputException unless it is one of the {@link #families()}
     */
    public static Specification of(String family) {
        return new Specification(Families.named(family).name(), List.of(), List.of(), Map.of());
    }

    /** Returns the name of every family, such as {@code nmix} and {@code cjs}. */
    public static List<String> families() {
        return Families.names();
    }

    /** Returns a copy with these formulas, such as {@code lambda ~ elev}, each in place of any earlier one of its parameter. */
    public Specification withFormulas(String... changed) {
        Set<String> parameters =
                Stream.of(changed).map(Specification::parameterOf).collect(Collectors.toSet());
        List<String> kept = formulas.stream()
                .filter(formula -> !parameters.contains(parameterOf(formula)))
                .toList();
        return new Specification(family, concat(kept, changed), fixes, options);
    }

    private static String parameterOf(String formula) {
        return formula.split("~", 2)[0].strip();
    }

    /** Returns a copy with more fixed values, such as {@code p[perfect==1]=1}. Where several hold, the last wins. */
    public Specification withFixes(String... more) {
        return new Specification(family, formulas, concat(fixes, more), options);
    }

    /**
     * Returns a copy with an option set. Options have the names that the manual gives them, such as {@code dynamics},
     * {@code K} and {@code per-capita}.
     *
     * @param value a word or the enum constant that it stands for, a number, a boolean, or a list of numbers
     * @throws InputException if the family has no such option, or the option no such value
     */
    public Specification with(String option, Object value) {
        var changed = new TreeMap<>(options);
        changed.put(option, Families.option(family, option).canonical(value));
        return new Specification(family, formulas, fixes, Collections.unmodifiableMap(changed));
    }

    /** Returns the family's name. */
    public String family() {
        return family;
    }

    /** Returns the formulas that were given. {@link Model#formulas()} has the defaults too. */
    public List<String> formulas() {
        return formulas;
    }

    /** Returns the fixed values, in order. */
    public List<String> fixes() {
        return fixes;
    }

    /** Returns the options that are set, as text. Those of further data, such as {@code fates}, say whether it needs them. */
    public Map<String, String> options() {
        return options;
    }

    /**
     * Applies it to data.
     *
     * @param data the counts or the histories, and then any fates or occasions
     * @throws InputException if the choices do not fit each other or the data
     */
    public Model build(Dataset... data) {
        ModelFamily own = Families.named(family);
        Model model = own.build(this, List.of(data), List.of(), false);
        for (ModelOption option : own.options()) {
            if (option.kind() == ModelOption.Kind.DATA
                    && option.isSetIn(this)
                    && !option.isSetIn(model.specification())) {
                throw new InputException("This model has " + option.name() + ". Give them after the main data.");
            }
        }
        return model;
    }

    private static List<String> concat(List<String> some, String[] more) {
        return Stream.concat(some.stream(), List.of(more).stream()).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Specification that
                && family.equals(that.family)
                && formulas.equals(that.formulas)
                && fixes.equals(that.fixes)
                && options.equals(that.options);
    }

    @Override
    public int hashCode() {
        return Objects.hash(family, formulas, fixes, options);
    }

    @Override
    public String toString() {
        return family + " " + formulas + (fixes.isEmpty() ? "" : ", fixed " + fixes)
                + (options.isEmpty() ? "" : ", " + options);
    }
}

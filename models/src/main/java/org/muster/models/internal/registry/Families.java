package org.muster.models.internal.registry;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.models.Specification;
import org.muster.models.internal.capture.family.CaptureFamilies;
import org.muster.models.internal.count.NMixtureFamily;
import org.muster.models.internal.spec.ModelFamily;
import org.muster.models.internal.spec.ModelOption;

/** The registry of families. A new one needs a line here or in {@link CaptureFamilies}, and nothing else. */
public final class Families {
    private static final List<ModelFamily> ALL = Stream.<ModelFamily>concat(
                    Stream.of(new NMixtureFamily()), CaptureFamilies.ALL.stream())
            .toList();

    private Families() {}

    public static List<ModelFamily> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().map(ModelFamily::name).toList();
    }

    public static ModelFamily named(String name) {
        return ALL.stream()
                .filter(family -> family.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "There is no model named \"" + name + "\". Choose one of " + String.join(", ", names()) + "."));
    }

    /** Returns one of a family's options, or says whose it is. */
    public static ModelOption option(String family, String name) {
        List<ModelOption> own = named(family).options();
        return own.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> {
                    String owners = ALL.stream()
                            .filter(other -> other.options().stream()
                                    .anyMatch(option -> option.name().equals(name)))
                            .map(ModelFamily::name)
                            .collect(Collectors.joining(", "));
                    return new InputException(
                            owners.isEmpty()
                                    ? family + " has no option \"" + name + "\". It has "
                                            + own.stream()
                                                    .map(ModelOption::name)
                                                    .collect(Collectors.joining(", ")) + "."
                                    : family + " takes no ‹" + name + "›, which is among the options of " + owners
                                            + ". Leave it out, or change the model.");
                });
    }

    /** Adds formulas as a builder does, for which a second formula of one parameter is a mistake and no replacement. */
    public static Specification withMoreFormulas(Specification specification, String... more) {
        return specification.withFormulas(Stream.concat(specification.formulas().stream(), Stream.of(more))
                .toArray(String[]::new));
    }
}

package org.muster.cli.family;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.muster.cli.output.ProgressLine;
import org.muster.cli.output.Value;
import org.muster.data.InputException;
import org.muster.models.Coding;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The part of a call that says which model to make of which data. */
public final class ModelChoice {
    /** The flag of {@code loglik} that asks for {@link Analysis#histories}. */
    public static final String HISTORIES_FLAG = "--histories";

    /** The name of the main file among the {@linkplain Provenance inputs} of a stored result. */
    public static final String DATA = "data";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            completionCandidates = ModelNames.class,
            description = {
                "For repeated counts: nmix.",
                "For live captures: cjs, multistate, multievent, js, closed, robust.",
                "For live and dead encounters: barker, burnham, known-fate.",
                "For animals caught once: seber, brownie, tag-resight."
            })
    private String model = "";

    @Parameters(
            index = "1",
            paramLabel = "DATA",
            description = {
                "A table as text or .xlsx, perhaps gzipped, or - for standard input.",
                "Counts have site, period, count and any covariates.",
                "Histories have ch, perhaps freq, and any covariates, or are in a MARK .inp file."
            })
    private Path data = Path.of("");

    @Parameters(
            index = "2..*",
            paramLabel = "FORMULA",
            description = {
                "As in R, and in quotes: 'p ~ wind'. The default is ~ 1.",
                "nmix has lambda (initial abundance), gamma (recruitment), omega (survival) and p (detection).",
                "Capture models have Phi or S (survival), p (capture), Psi (movement) and more. Their formulas may use time, Time, cohort, age, Age, stratum and tostratum; those of robust, session too."
            })
    private List<String> formulas = new ArrayList<>();

    @Option(
            names = "--fix",
            paramLabel = "RULE",
            description = "Fix a parameter on its natural scale, everywhere or where a condition holds. Repeatable."
                    + "%n  --fix gamma=0  --fix 'p[perfect==1]=1'")
    private List<String> fixes = new ArrayList<>();

    @ArgGroup(validate = false, heading = "%nFlags of nmix:%n")
    private NMixtureFamily nmix = new NMixtureFamily();

    @ArgGroup(validate = false, heading = "%nFlags of the capture models:%n")
    private CaptureFamily captures = new CaptureFamily();

    @ArgGroup(validate = false, heading = "%nFlags of the files:%n")
    private ReadingFlags reading = new ReadingFlags();

    /** Lets a command's call name a {@linkplain #savedResult saved result} instead of a model and its data. */
    public static void allowSavedResult(CommandSpec command) {
        PositionalParamSpec data = command.positionalParameters().get(1);
        command.remove(data)
                .addPositional(data.toBuilder().arity("0..1").required(false).build());
    }

    /**
     * Returns the saved result that the call names, unless it names a model and its data.
     *
     * @param hasDesign whether the call names other data, whose layout its flags may then give
     * @throws InputException if it also has a flag that would change the saved model
     */
    public Optional<Path> savedResult(boolean hasDesign) {
        ParseResult call = command.commandLine().getParseResult();
        if (call.hasMatchedPositional(1)) {
            return Optional.empty();
        }
        if ((nmix.models().contains(model) || captures.models().contains(model)) && !Files.exists(Path.of(model))) {
            throw new InputException(model + " needs a file after it. Or name a saved fit, with no model.");
        }
        for (OptionSpec flag : call.matchedOptions()) {
            boolean isOwn = flag.group() != null || name(flag).equals("fix");
            if (isOwn && !inputsOfFlags().containsKey(name(flag)) && !(hasDesign && isLayout(flag))) {
                throw new InputException(flag.longestName() + " cannot change a saved fit. Leave it out, or name the"
                        + " model, its file and its flags, and give the fit with --at.");
            }
        }
        return Optional.of(Path.of(model));
    }

    /** Returns the files that the call's flags name, whatever the model, by the names of those flags. */
    public Map<String, Path> inputsOfFlags() {
        Map<String, Path> inputs = new LinkedHashMap<>(nmix.inputs());
        inputs.putAll(captures.inputs());
        return inputs;
    }

    /**
     * Returns each flag that says how the call's files are laid out, as {@link Value#ABSENT} unless the call has it.
     * The sheet of a file that the call does not name is left out.
     */
    public Map<String, Value> layout() {
        Map<String, Value> layout = new LinkedHashMap<>();
        command.options().stream()
                .filter(ModelChoice::isLayout)
                .filter(flag -> !flag.originalStringValues().isEmpty()
                        || !name(flag).endsWith("-sheet")
                        || inputsOfFlags().containsKey(name(flag).replace("-sheet", "")))
                .forEach(flag ->
                        layout.put(name(flag), Value.unlessEmpty(String.join(",", flag.originalStringValues()))));
        return layout;
    }

    private static boolean isLayout(OptionSpec flag) {
        return (flag.group() != null && flag.group().typeInfo().getType() == ReadingFlags.class)
                || List.of("groups", "covariates").contains(name(flag));
    }

    private static String name(OptionSpec flag) {
        return flag.longestName().substring("--".length());
    }

    /** Returns the formulas as the call gives them. */
    public List<String> formulas() {
        return List.copyOf(formulas);
    }

    /** Returns the files of data that the call names. */
    public List<Path> inputs() {
        return List.copyOf(namedInputs().values());
    }

    private Map<String, Path> namedInputs() {
        Map<String, Path> inputs = new LinkedHashMap<>(Map.of(DATA, data));
        inputs.putAll(family().inputs());
        return inputs;
    }

    /** Returns the names of the files in the report of {@link Analysis#derived}. */
    public List<String> derivedFiles() {
        return family().derivedFiles(model);
    }

    /**
     * Returns the name of the file in the report of {@link Analysis#histories}.
     *
     * @throws InputException if the model has no histories
     */
    public String historiesFile() {
        if (!family().equals(captures)) {
            throw foreign(HISTORIES_FLAG, captures);
        }
        return HistoriesReport.FILE;
    }

    /** Returns the names of the files in the report of {@link Analysis#states}. */
    public List<String> stateFiles() {
        return family().stateFiles();
    }

    /** Reads the data and builds the model. */
    public BuiltModel build(ProgressLine progress) {
        return build(List.of(), false, progress);
    }

    /**
     * Builds the model with the levels and scaling of another.
     *
     * @param isDesign whether the data are only a design to simulate on
     */
    public BuiltModel build(List<Coding> codings, boolean isDesign, ProgressLine progress) {
        Family family = family();
        formulas.forEach(ModelChoice::requireTilde);
        return family.build(
                new Family.Request(model, data, namedInputs(), formulas, fixes, reading, codings, isDesign), progress);
    }

    /** A word without one is more often a slip with the shell than a faulty formula. */
    private static void requireTilde(String word) {
        if (!word.contains("~")) {
            throw new InputException("'" + word
                    + "' is not a formula, since it has no ~. Put each formula in quotes, as in" + " 'p ~ wind'"
                    + (word.contains("=") ? ", and give each fixed value its own --fix." : "."));
        }
    }

    private Family family() {
        List<Family> families = List.of(nmix, captures);
        for (Family family : families) {
            if (family.models().contains(model)) {
                families.stream().filter(other -> !other.equals(family)).forEach(this::refuseFlagsOf);
                return family;
            }
        }
        throw new InputException("There is no model named \"" + model + "\". Name one before the data file: "
                + String.join(", ", new ModelNames()) + ".");
    }

    private void refuseFlagsOf(Family other) {
        for (OptionSpec flag : command.commandLine().getParseResult().matchedOptions()) {
            if (Stream.iterate(flag.group(), Objects::nonNull, ArgGroupSpec::parentGroup)
                    .anyMatch(group -> group.typeInfo().getType().isInstance(other))) {
                throw foreign(flag.longestName(), other);
            }
        }
    }

    private InputException foreign(String flag, Family owner) {
        return new InputException(model + " takes no " + flag + ", which is among the flags of "
                + String.join(", ", owner.models()) + ". Leave it out, or change the model.");
    }
}

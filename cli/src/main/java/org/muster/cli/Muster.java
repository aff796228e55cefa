package org.muster.cli;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.muster.analysis.internal.output.Version;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ErrorMessages;
import org.muster.cli.terminal.ExitStatus;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;

/** Parses the arguments and hands them to their command. */
@Command(
        name = "muster",
        mixinStandardHelpOptions = true,
        customSynopsis = {
            "muster fit|loglik|states|sample MODEL DATA [FORMULA...] [FLAG...]",
            "       muster predict|simulate|gof|compare|report FIT [FLAG...]",
            "       muster summary MODEL DATA [FLAG...]",
            "       muster classic ESTIMATOR DATA [FLAG...]",
            "       muster bench [FLAG...]",
            "       muster backends [FLAG...]",
            "       muster completion"
        },
        description = "Estimates animal abundance and survival from counts and capture histories.",
        optionListHeading = "%n",
        commandListHeading = "%nCommands:%n",
        footer = """

            Examples:
              muster fit nmix examples/counts.csv 'lambda ~ elev' 'omega ~ elev' 'p ~ wind'
              muster states nmix examples/counts.csv 'p ~ wind' --out abundance
              muster sample nmix examples/counts.csv 'p ~ wind + (1|site)' --out posterior
              muster fit cjs examples/birds.inp 'Phi ~ sex' 'p ~ time' \\
                --groups sex=Male,Female --covariates mass
              muster fit nmix examples/counts.csv 'p ~ wind' --out results
              muster report results
              muster fit --help

            Exit status: 0 done, 2 wrong call or bad input, 3 did not converge, 1 other.""")
final class Muster {
    private static final List<Class<?>> COMMANDS = List.of(
            FitCommand.class,
            LoglikCommand.class,
            StatesCommand.class,
            SampleCommand.class,
            PredictCommand.class,
            SimulateCommand.class,
            GofCommand.class,
            CompareCommand.class,
            ReportCommand.class,
            SummaryCommand.class,
            ClassicCommand.class,
            BenchCommand.class,
            BackendsCommand.class,
            CompletionCommand.class);

    /** Scripts may append these to a command that has them. Any other flag with two values is more likely a slip. */
    private static final Set<String> LAST_WINS = Set.of("--backend", "--threads");

    private static final String WHOLE = "a whole number, or is far too large";

    private Muster() {}

    /** Runs a command to its end, whatever goes wrong. */
    static ExitStatus run(Console console, String... args) {
        try {
            return dispatch(console, args);
        } catch (RuntimeException | Error failure) {
            return ErrorMessages.explain(failure, console);
        }
    }

    private static ExitStatus dispatch(Console console, String... args) {
        CommandLine root = withCommands(args)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .registerConverter(Integer.class, text -> number(text, Integer::valueOf, WHOLE))
                .registerConverter(Long.class, text -> number(text, Long::valueOf, WHOLE))
                .registerConverter(Double.class, text -> number(text, Double::valueOf, "a number"));
        List<CommandLine> commands = root.parseArgs(args).asCommandLineList();
        CommandLine last = commands.getLast();
        if (commands.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            console.print(last.getUsageMessage(Ansi.OFF).lines().toList());
            return ExitStatus.DONE;
        }
        if (commands.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            console.print(List.of("muster " + Version.current()));
            return ExitStatus.DONE;
        }
        if (last.getCommandSpec().userObject() instanceof Subcommand command) {
            refuseRepeats(last.getParseResult());
            return command.run(console);
        }
        console.tell(root.getUsageMessage(Ansi.OFF).stripTrailing());
        return ExitStatus.REFUSED;
    }

    /** Describing a command to picocli is slow, so if the arguments name one, no other is added. */
    static CommandLine withCommands(String... args) {
        String first = args.length > 0 ? args[0] : "";
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(first))
                .toList();
        CommandLine root = new CommandLine(new Muster());
        (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
        return root;
    }

    private static <N> N number(String text, Function<String, N> parser, String expected) {
        try {
            return parser.apply(text);
        } catch (NumberFormatException _) {
            throw new TypeConversionException("\"" + text + "\" is not " + expected);
        }
    }

    private static void refuseRepeats(ParseResult parsed) {
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            boolean conflicts = Set.copyOf(option.originalStringValues()).size() > 1;
            if (conflicts && !option.isMultiValue() && !LAST_WINS.contains(option.longestName())) {
                throw new ParameterException(
                        parsed.commandSpec().commandLine(),
                        option.longestName() + " is given more than once. Keep one");
            }
        }
    }
}

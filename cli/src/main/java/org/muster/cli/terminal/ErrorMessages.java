package org.muster.cli.terminal;

import java.io.IOError;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.data.InputException;
import org.muster.hmm.BackendUnavailableException;
import org.muster.hmm.DeviceException;
import org.muster.hmm.TooLargeException;
import org.muster.hmm.internal.evaluation.Memory;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into a plain message and an exit status. */
public final class ErrorMessages {
    private ErrorMessages() {}

    public static ExitStatus explain(Throwable failure, Console console) {
        // The parser and the engine's threads wrap what is thrown inside them.
        Throwable cause = failure.getCause();
        boolean wraps = cause instanceof InputException
                || cause instanceof TooLargeException
                || cause instanceof DeviceException
                || cause instanceof OutOfMemoryError;
        return switch (failure) {
            case InputException _, TooLargeException _, BackendUnavailableException _ ->
                console.refuse(failure.getMessage());
            case DeviceException _ -> console.fail(failure.getMessage());
            case OutOfMemoryError _ -> console.fail(outOfMemory());
            case Throwable _ when wraps -> explain(Objects.requireNonNull(cause), console);
            case ParameterException e -> console.refuse(wrongArguments(e));
            case IOError _
            when cause instanceof IOException e ->
                "Broken pipe".equals(e.getMessage())
                        ? ExitStatus.FAILED
                        : console.fail("Standard output could not be written (" + IoFailure.reason(e) + ").");
            default -> console.fail(defect(failure));
        };
    }

    private static String wrongArguments(ParameterException failure) {
        CommandLine parser = failure.getCommandLine();
        String command = parser.getCommandSpec().qualifiedName();
        String problem = String.valueOf(failure.getMessage());
        if (failure instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().getFirst();
            Set<String> commands = parser.getSubcommands().keySet();
            problem = commands.isEmpty()
                    ? command + " has no flag " + word + inOtherCase(word, parser)
                    : "\"" + word + "\" is not a command. Begin with one of " + String.join(", ", commands);
        }
        return problem + ". See " + command + " --help.";
    }

    private static String inOtherCase(String word, CommandLine command) {
        return command.getCommandSpec().optionsMap().keySet().stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .map(flag -> ", but it has " + flag)
                .orElse("");
    }

    private static String outOfMemory() {
        double most = (double) Runtime.getRuntime().maxMemory();
        return "Out of memory: this needs more than the " + Memory.show(most) + " that Java may use. If the machine has"
                + " more, allow it, as in " + Memory.option(2 * most)
                + ". Otherwise use fewer --threads or fewer data.";
    }

    private static String defect(Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        return "Muster failed through a fault of its own. Please report the command and this: " + failure
                + (trace.length == 0 ? "" : " in " + trace[0]);
    }
}

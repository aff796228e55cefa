package org.muster.cli.terminal;

import java.io.IOException;
import java.util.List;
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
        if (failure instanceof InputException
                || failure instanceof TooLargeException
                || failure instanceof BackendUnavailableException) {
            console.error(String.valueOf(failure.getMessage()));
            return ExitStatus.REFUSED;
        }
        if (failure instanceof DeviceException) {
            console.error(String.valueOf(failure.getMessage()));
            return ExitStatus.FAILED;
        }
        if (failure instanceof OutOfMemoryError) {
            console.error(outOfMemory());
            return ExitStatus.FAILED;
        }
        // The parser and the engine's threads wrap what is thrown inside them.
        Throwable cause = failure.getCause();
        if (cause instanceof InputException
                || cause instanceof TooLargeException
                || cause instanceof DeviceException
                || cause instanceof OutOfMemoryError) {
            return explain(cause, console);
        }
        if (failure instanceof ParameterException wrongCall) {
            console.error(wrongCall(wrongCall));
            return ExitStatus.REFUSED;
        }
        if (!(failure instanceof IOException unwritten)) {
            console.error(defect(failure));
        } else if (!"Broken pipe".equals(unwritten.getMessage())) {
            console.error("Standard output could not be written (" + IoFailure.reason(unwritten) + ").");
        }
        return ExitStatus.FAILED;
    }

    private static String wrongCall(ParameterException failure) {
        String command = failure.getCommandLine().getCommandSpec().qualifiedName();
        String problem = String.valueOf(failure.getMessage());
        if (failure instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().getFirst();
            List<String> commands =
                    List.copyOf(failure.getCommandLine().getSubcommands().keySet());
            problem = commands.isEmpty()
                    ? command + " has no flag " + word + inOtherCase(word, failure.getCommandLine())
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
                + " more, allow it, as in " + Memory.option(2 * most) + ". Otherwise use a smaller --K,"
                + " fewer --threads or fewer data.";
    }

    private static String defect(Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        return "Muster failed through a fault of its own. Please report the command and this: " + failure
                + (trace.length == 0 ? "" : " in " + trace[0]);
    }
}

package org.muster.cli.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flag that says which coefficients to profile. */
public final class ProfileFlags {
    private static final String ALL = "*";

    @Option(
            names = "--profile",
            arity = "0..1",
            paramLabel = "PATTERN",
            fallbackValue = ALL,
            preprocessor = LeavesFormulas.class,
            description = "Add profile-likelihood intervals: for all coefficients, for a parameter's (omega), or for"
                    + " those that match ('*:elev'). Repeatable.")
    private List<String> patterns = new ArrayList<>();

    /** Keeps a formula that follows a bare {@code --profile} from being taken for its pattern. */
    static final class LeavesFormulas implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // The type is picocli's.
        public boolean preprocess(Stack<String> args, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
            if (!args.isEmpty() && args.peek().contains("~")) {
                args.push(ALL);
            }
            return false;
        }
    }

    public List<String> patterns() {
        return patterns;
    }
}

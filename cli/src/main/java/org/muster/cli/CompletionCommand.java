package org.muster.cli;

import java.io.IOException;
import org.muster.cli.output.Console;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code muster completion}. */
@Command(
        name = "completion",
        mixinStandardHelpOptions = true,
        optionListHeading = "%nFlags:%n",
        customSynopsis = "muster completion",
        description = "Prints a script that makes Tab complete calls in Bash and Zsh.",
        footer = """

            Save it, and have ~/.bashrc or ~/.zshrc read it:
              muster completion > ~/.muster-completion
              source ~/.muster-completion""")
final class CompletionCommand implements Subcommand {
    @Override
    public ExitStatus run(Console console) throws IOException {
        console.print(AutoComplete.bash("muster", Muster.withCommands()).lines().toList());
        return ExitStatus.DONE;
    }
}

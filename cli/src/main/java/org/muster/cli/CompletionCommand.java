package org.muster.cli;

import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code muster completion}. */
@Command(
        name = "completion",
        optionListHeading = "%nFlags:%n",
        customSynopsis = "muster completion",
        description = "Prints a script that makes Tab complete calls in Bash and Zsh.",
        footer = """

            Save it, and have ~/.bashrc or ~/.zshrc read it:
              muster completion > ~/.muster-completion
              source ~/.muster-completion""")
final class CompletionCommand extends Subcommand {
    @Override
    ExitStatus run(Console console) {
        console.print(mended(AutoComplete.bash("muster", Muster.withCommands()))
                .lines()
                .toList());
        return ExitStatus.DONE;
    }

    /**
     * picocli's script takes any part of a flag for that flag, as the js of --json, and any word for the command, as the
     * report of --out report. Its helpers are global, so the one that is changed gets a name of its own.
     */
    private static String mended(String script) {
        return script.replace("=~ ${previousWord} ]]", "== *\"'${previousWord}'\"* ]]")
                .replace("currentPositionalIndex", "_muster_positional_index")
                .replaceAll("if CompWordsContainsArray (\"[^\"]+\");", "if [ \"\\${COMP_WORDS[1]}\" = $1 ];");
    }
}

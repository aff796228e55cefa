package org.muster.cli;

import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import picocli.CommandLine.Command;

/** One of the commands, with its arguments filled in. */
@Command(mixinStandardHelpOptions = true)
abstract class Subcommand {
    /** Does the work and prints the result. */
    abstract ExitStatus run(Console console);
}

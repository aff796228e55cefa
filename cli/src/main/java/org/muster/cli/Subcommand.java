package org.muster.cli;

import java.io.IOException;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;

/** One of the commands, with its arguments filled in. */
interface Subcommand {
    /**
     * Does the work and prints the result.
     *
     * @throws IOException only if standard output cannot be written
     */
    ExitStatus run(Console console) throws IOException;
}

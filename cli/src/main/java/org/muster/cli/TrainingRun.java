package org.muster.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;

/**
 * The commands from which the launcher makes Java's class cache. A class or a lambda that they use is linked in advance
 * for every command, but is also loaded by every command, so they are the common fits and no more.
 */
final class TrainingRun {
    private TrainingRun() {}

    /** Takes the folder of the examples. */
    public static void main(String[] args) {
        Main.prepareProcess();
        var console = new Console(OutputStream.nullOutputStream(), System.err, false);
        console.showProgress();
        run(Path.of(args[0]), console);
        // Exiting loads classes too.
        System.exit(0);
    }

    /** Runs each command, and returns how it ended. */
    static List<ExitStatus> run(Path examples, Console console) {
        return List.of(
                        "nmix counts.csv lambda~elev omega~elev p~wind --K 20 --starts 1 --json",
                        "nmix packs.csv --K 20 --starts 4",
                        "cjs birds.inp Phi~sex+mass p~time --groups sex=Male,Female --covariates mass",
                        "multistate colonies.csv S~stratum --json",
                        "cjs voles.csv Phi~mass --json")
                .stream()
                .map(call -> fit(call.split(" "), examples, console))
                .toList();
    }

    private static ExitStatus fit(String[] words, Path examples, Console console) {
        List<String> args = new ArrayList<>(List.of(words));
        args.set(1, examples.resolve(words[1]).toString());
        args.addFirst("fit");
        return Muster.run(console, args.toArray(String[]::new));
    }
}

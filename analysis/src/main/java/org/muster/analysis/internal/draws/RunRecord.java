package org.muster.analysis.internal.draws;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.muster.analysis.internal.input.FileDigest;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.SettingsDifferences;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.ModelDescription;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.data.InputException;
import org.muster.hmm.internal.spi.Backend;
import org.muster.inference.Sampler;

/**
 * All that a run's draws depend on. It is stored with them, so that only the same run can add to them.
 *
 * @param inputs the files of data, which are known by their contents alone and so may move
 * @param options the options of sampling by name, defaults included
 */
public record RunRecord(
        List<Path> inputs, ModelDescription model, Sampler sampler, Value.Fields options, String backend) {
    static final String FILE = "run.json";

    private static final StoredFormat FORMAT = new StoredFormat("muster-run", 1);
    private static final String DATA = "sha256";
    private static final String FLAGS = "flags";
    private static final String DEVICE = "device";

    /** Returns the seed of the run in a folder, if there is one. */
    static OptionalLong seedIn(Path folder) throws IOException {
        return read(folder).orElse(Value.Fields.NONE).get(FLAGS) instanceof Value.Fields flags
                        && flags.get("seed") instanceof Value.Whole(long seed)
                ? OptionalLong.of(seed)
                : OptionalLong.empty();
    }

    private static Optional<Value.Fields> read(Path folder) throws IOException {
        return FORMAT.read(folder.resolve(FILE));
    }

    void write(Path folder) throws IOException {
        FORMAT.write(folder.resolve(FILE), json());
    }

    OutputFile file() {
        return new OutputFile(FILE, out -> Json.write(FORMAT.labelled(json()), out, UnaryOperator.identity()));
    }

    private Value.Fields json() throws IOException {
        List<Value> digests = new ArrayList<>();
        for (Path input : inputs) {
            digests.add(FileDigest.of(input));
        }
        return model.json()
                .with(DATA, new Value.Items(digests))
                .with(FLAGS, options)
                .with("backend", Value.of(backend))
                .with(DEVICE, Value.of(Backend.named(backend).orElseThrow().device()));
    }

    /**
     * Checks that this is the run in a folder.
     *
     * @throws InputException naming each difference, if it is not
     */
    void requireSameAsIn(Path folder) throws IOException {
        String cure = "leave out ‹resume› and start again, with another ‹out› or with ‹force›.";
        Value.Fields saved = read(folder)
                .orElseThrow(() -> new InputException(folder.resolve(FILE)
                        + " is damaged, or is not the record of a run, so nothing can go on from it. Restore it, or "
                        + cure));
        Value.Fields current = json();
        SettingsDifferences differences = model.differencesFrom(saved)
                .ofOptions(saved.get(FLAGS), options)
                .of("back end", saved.get("backend"), current.get("backend"));
        if (saved.get("backend").equals(current.get("backend"))) {
            differences.of("device", saved.get(DEVICE), current.get(DEVICE));
        }
        List<String> lines = new ArrayList<>(otherData(saved.get(DATA), current.get(DATA)));
        lines.addAll(differences.lines());
        if (!lines.isEmpty()) {
            throw new InputException("‹resume›: the run in " + folder + " is not this one.\n  "
                    + String.join("\n  ", lines) + "\nRepeat that run's command, or " + cure);
        }
    }

    private List<String> otherData(Value saved, Value current) {
        List<Value> then = saved instanceof Value.Items(List<Value> items) ? items : List.of();
        List<Value> now = ((Value.Items) current).items();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < now.size(); i++) {
            Value earlier = i < then.size() ? then.get(i) : Value.of("none");
            if (now.get(i).equals(Value.ABSENT) || earlier.equals(Value.ABSENT)) {
                lines.add("the data in " + inputs.get(i) + " cannot be compared, since a run read them from a pipe");
            } else if (!now.get(i).equals(earlier)) {
                lines.add("the data in " + inputs.get(i) + " are not those that it read");
            }
        }
        return lines;
    }
}

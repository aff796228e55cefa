package org.muster.analysis.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.AbstractResult;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.replicates.Replicator;
import org.muster.data.InputException;
import org.muster.models.Simulation;

/** Simulated data sets as files. Any but the first is made only as it is written, so that many need little memory. */
public final class SimulatedDataView extends AbstractResult {
    private static final String FILE = "simulation.json";

    private final Scenario scenario;
    private final long seed;
    private final List<Long> seeds;
    private final List<Simulation.Table> first;

    /** One data set has the seed itself, and each of several has that of the same replicate in a power study. */
    public SimulatedDataView(Scenario scenario, Replicator replicator, int size) {
        super(scenario.inputs());
        Replicator.requireCount(size, 1);
        warn(scenario.warnings());
        this.scenario = scenario;
        seed = replicator.seed();
        seeds = size == 1
                ? List.of(seed)
                : IntStream.range(0, size).mapToObj(replicator::seedOf).toList();
        first = scenario.simulate(seeds.getFirst()).tables();
    }

    /** Returns the lines of the only table of the only data set, a part at a time. */
    public Stream<List<String>> csvLines() {
        if (first.size() > 1) {
            throw new InputException("This model's data are " + String.join(" and ", names(0))
                    + ", and standard output can take only one file. Add ‹out DIR›.");
        }
        return new SimulatedTable(first.getFirst()).csvLines();
    }

    private List<String> names(int set) {
        String number = Integer.toString(set + 1);
        String suffix = seeds.size() == 1
                ? ""
                : "-" + "0".repeat(Integer.toString(seeds.size()).length() - number.length()) + number;
        return first.stream().map(table -> table.name() + suffix + ".csv").toList();
    }

    @Override
    public List<String> text() {
        List<String> lines = scenario.heading(seed);
        String last = seeds.size() == 1 ? "" : ", and so on to " + String.join(", ", names(seeds.size() - 1));
        lines.add(Overview.line("Files", String.join(", ", names(0)) + last));
        return lines;
    }

    @Override
    public Value.Fields json() {
        var sets = new OutputTable<>(IntStream.range(0, seeds.size()).boxed().toList())
                .column("seed", set -> Value.of(seeds.get(set).longValue()))
                .column("files", set -> Value.of(names(set)))
                .column("coefficients", set -> truth(seeds.get(set)));
        return scenario.json(seed).with("datasets", sets.asList()).with("warnings", Value.messages(warnings()));
    }

    private Value truth(long own) {
        List<String> names = scenario.names();
        double[] truth = scenario.truth(own);
        return new Value.Fields(IntStream.range(0, truth.length)
                .filter(i -> !(scenario.isSizeUnknown() && Scenario.isOfSize(names.get(i))))
                .mapToObj(i -> new Value.Field(names.get(i), Value.of(truth[i])))
                .toList());
    }

    @Override
    public List<OutputFile> files() {
        List<OutputFile> files = new ArrayList<>(List.of(OutputFile.json(FILE, json())));
        for (int set = 0; set < seeds.size(); set++) {
            for (int table = 0; table < first.size(); table++) {
                files.add(file(set, table));
            }
        }
        return files;
    }

    private OutputFile file(int set, int table) {
        return OutputFile.csv(names(set).get(table), () -> {
            var tables = set == 0 ? first : scenario.simulate(seeds.get(set)).tables();
            return new SimulatedTable(tables.get(table)).table();
        });
    }
}

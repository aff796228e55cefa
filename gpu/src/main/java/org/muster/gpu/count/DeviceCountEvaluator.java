package org.muster.gpu.count;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.muster.gpu.count.CountLayout.Piece;
import org.muster.gpu.layout.PassKind;
import org.muster.gpu.layout.WorkHeader;
import org.muster.gpu.runtime.DeviceWorkspace;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.count.CountKernel.Drawing;
import org.muster.hmm.internal.count.CountKernel.Query;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.StatePaths;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.UniformStreams;
import org.muster.hmm.internal.scalar.CountPathSampler;

/** Runs count chains on a device. Those that it leaves in doubt go to the host, as on the SIMD back end. */
final class DeviceCountEvaluator implements CountEvaluator {
    private final DeviceCountChains loaded;
    private final CountChains batch;
    private final WorkHeader header;
    private final int bound;
    private final int threads;
    private final LogFactorials factorials;
    private final List<List<LaunchBatch>> launches;
    private final int tables;
    private final int tape;
    private final DeviceWorkspace workspace;

    /** Null if the counts are binomial. */
    private final @Nullable HostEmissions emissions;

    /** How far beyond the tape those go, or 0. */
    private final int emissionsOffset;

    /** The chains that the last evaluation left in doubt. */
    final BitSet doubted = new BitSet();

    /** The evaluator of just those, once it has been needed. */
    private @Nullable CountEvaluator host;

    DeviceCountEvaluator(DeviceCountChains loaded, int bound, int threads) {
        this.loaded = loaded;
        this.bound = bound;
        this.threads = threads;
        batch = loaded.batch;
        header = loaded.storage.header();
        factorials = new LogFactorials(bound);
        int mostChains = loaded.pieces.stream().mapToInt(Piece::chains).max().orElse(0);
        CountLaunchShape shape = CountLaunchShape.of(batch.transition(), mostChains, bound + 1, loaded.limits);
        launches = loaded.pieces.stream()
                .map(piece -> LaunchBatch.cut(loaded, piece, shape))
                .toList();
        double[] values = shape.tables(factorials);
        tables = loaded.storage.workEnd();
        tape = tables + values.length;
        long tapeSize = launches.stream()
                .flatMap(List::stream)
                .mapToLong(LaunchBatch::tapeSize)
                .max()
                .orElse(0);
        long end = tape + (batch.emission() instanceof Emission.Tabulated ? 2 : 1) * tapeSize;
        workspace = DeviceWorkspace.open(loaded.storage, end, it -> it.write(tables, values, 0, values.length));
        emissions = batch.emission() instanceof Emission.Tabulated tabulated
                ? new HostEmissions(loaded, tabulated, bound + 1, (int) tapeSize)
                : null;
        emissionsOffset = emissions == null ? 0 : (int) tapeSize;
    }

    @Override
    public double logLikelihood(double[] coefficients) {
        double value = run(coefficients, PassKind.VALUE, null, null);
        return doubted.isEmpty() ? value : value + host().logLikelihood(coefficients);
    }

    @Override
    public double logLikelihood(double[] coefficients, double[] gradient) {
        HostEmissions own = emissions;
        Consumer<TapedChain> reader = own == null ? null : chain -> own.pullBack(chain, coefficients, gradient);
        double value = run(coefficients, PassKind.GRADIENT, gradient, reader);
        return doubted.isEmpty() ? value : value + host().logLikelihood(coefficients, gradient);
    }

    @Override
    public double[] chainLogLikelihoods(double[] coefficients) {
        run(coefficients, PassKind.VALUE, null, null);
        double[] each = doubted.isEmpty() ? new double[header.chains()] : host().chainLogLikelihoods(coefficients);
        double[] values = workspace.read(header.values(), header.chains());
        for (int place = 0; place < values.length; place++) {
            each[loaded.chain(place)] += values[place];
        }
        return each;
    }

    /** The device sums derivatives over its chains, so these come from the host. */
    @Override
    public double[][] chainGradients(double[] coefficients) {
        try (CountEvaluator all = loaded.hostEvaluator(bound, threads, _ -> true)) {
            return all.chainGradients(coefficients);
        }
    }

    @Override
    public void smooth(double[] coefficients, Marginals marginals) {
        CountObservations data = batch.observations();
        double[] probabilities = new double[bound + 1];
        run(coefficients, PassKind.SMOOTHING, null, chain -> {
            for (int t = 0; t < data.length(chain.number()); t++) {
                chain.copy(t, probabilities);
                marginals.accept(data.firstStep(chain.number()) + t, probabilities, probabilities.length);
            }
        });
        if (!doubted.isEmpty()) {
            host().smooth(coefficients, marginals);
        }
    }

    @Override
    public void draw(double[] coefficients, UniformStreams streams, StatePaths paths) {
        CountPathSampler sampler = new CountPathSampler(batch, bound, factorials);
        Drawing drawing = new Drawing(streams, paths);
        paths.clear();
        run(coefficients, PassKind.DRAWING, null, chain -> sampler.draw(chain.number(), chain, coefficients, drawing));
        Query query = new Query(coefficients, null, null, drawing);
        CountKernel kernel = loaded.hostKernel(bound);
        doubted.stream().forEach(chain -> kernel.evaluate(chain, query, null));
    }

    /** Returns the sum over the chains that are not in doubt, and shows each of them to a reader of tapes. */
    private double run(
            double[] coefficients, PassKind kind, double @Nullable [] gradient, @Nullable Consumer<TapedChain> reader) {
        workspace.begin(coefficients);
        for (int i = 0; i < launches.size(); i++) {
            Piece piece = loaded.pieces.get(i);
            workspace.selectPiece(i);
            workspace.launch(piece.link());
            for (LaunchBatch launch : launches.get(i)) {
                if (emissions != null) {
                    emissions.send(launch, coefficients, workspace, tape + emissionsOffset);
                }
                workspace.launch(launch.kernel(tables, tape, emissionsOffset, kind, true));
                // Launching the second try blindly costs less than asking whether it is needed.
                workspace.launch(launch.kernel(tables, tape, emissionsOffset, kind, false));
                if (reader != null) {
                    readTape(launch, reader);
                }
            }
            workspace.launch(gradient == null ? piece.value() : piece.gradient());
        }
        double value = workspace.end(gradient);
        doubted.clear();
        if (workspace.hasDoubts()) {
            double[] marks = workspace.read(header.marks(), header.chains());
            for (int place = 0; place < marks.length; place++) {
                doubted.set(loaded.chain(place), marks[place] != 0);
            }
        }
        return value;
    }

    private void readTape(LaunchBatch launch, Consumer<TapedChain> reader) {
        double[] marks =
                workspace.read(header.marks() + launch.piece().first() + launch.first(), launch.end() - launch.first());
        double[] copy = workspace.read(tape, (int) launch.tapeSize());
        for (int chain = launch.first(); chain < launch.end(); chain++) {
            if (marks[chain - launch.first()] == 0) {
                int number = loaded.chain(launch.piece().first() + chain);
                reader.accept(new TapedChain(batch, number, launch, chain, copy));
            }
        }
    }

    private CountEvaluator host() {
        if (host == null) {
            host = loaded.hostEvaluator(bound, threads, doubted::get);
        }
        return host;
    }

    @Override
    public void close() {
        if (host != null) {
            host.close();
        }
        workspace.close();
    }
}

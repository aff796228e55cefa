package org.muster.gpu.count;

import java.util.ArrayList;
import java.util.List;
import org.muster.gpu.count.CountLayout.Piece;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.layout.PassKind;

/**
 * As many of a piece's chains as the tape has room for.
 *
 * @param first the first of them, counting through the piece
 * @param room the vectors of tape for each group
 */
record LaunchBatch(Piece piece, CountLaunchShape shape, int first, int end, int room) {
    static List<LaunchBatch> cut(DeviceCountChains loaded, Piece piece, CountLaunchShape shape) {
        List<LaunchBatch> launches = new ArrayList<>();
        for (int first = 0; first < piece.chains(); first = launches.getLast().end) {
            int room = shape.room(loaded.batch.observations().length(loaded.chain(piece.first() + first)));
            long groups = loaded.limits.piece() / Double.BYTES / room / shape.states() / shape.teams();
            int end = (int) Math.min(piece.chains(), first + Math.max(1, groups) * shape.teams());
            launches.add(new LaunchBatch(piece, shape, first, end, room));
        }
        return launches;
    }

    private int groups() {
        return Math.ceilDiv(end - first, shape.teams());
    }

    /** Returns the doubles on its tape. */
    long tapeSize() {
        return (long) groups() * room * shape.states() * shape.teams();
    }

    /** Returns the place on the tape of a state at a step of one of the piece's chains. */
    int place(int chain, int t, int state) {
        int teams = shape.teams();
        return (((chain - first) / teams * room + t) * shape.states() + state) * teams + (chain - first) % teams;
    }

    /**
     * Returns a first try, which skips what should not matter, or a second.
     *
     * @param tables the place of the tables
     * @param tape the place of the tape
     * @param emissions how far beyond the tape the host's emissions are, or 0 if the counts are binomial
     */
    Launch kernel(int tables, int tape, int emissions, PassKind kind, boolean skips) {
        int[] arguments = {
            piece.plan(),
            first,
            end,
            shape.teams(),
            shape.states(),
            tables,
            tape,
            room,
            emissions,
            kind.code(),
            skips ? 1 : 0
        };
        return new Launch(shape.program(), "run_counts", groups(), shape.sharedBytes(), arguments);
    }
}

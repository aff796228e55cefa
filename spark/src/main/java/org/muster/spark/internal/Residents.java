package org.muster.spark.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkEnv;
import org.muster.data.internal.DataSource;
import org.muster.data.internal.counts.CountRows;
import org.muster.hmm.Engine;
import org.muster.models.internal.partition.Part;

/**
 * The parts that this executor holds. They are outside Spark's cache, which would copy them to a task that ran
 * elsewhere, and could drop them without closing them.
 */
public final class Residents {
    /** One partition of one model. */
    record Key(UUID model, int partition) implements Serializable {}

    /** A part, and the {@linkplain Cursor#checksum checksum} of its rows. */
    record Resident(Part part, long checksum) {}

    private static final Map<Key, Resident> PARTS = new ConcurrentHashMap<>();

    private Residents() {}

    static Optional<Resident> find(Key key) {
        return Optional.ofNullable(PARTS.get(key));
    }

    /** Reads a partition that has some rows, for the cores that this task has. */
    static Resident read(Cursor rows) {
        Part part = new Part(CountRows.read(DataSource.of(rows, rows.options())), engine());
        return new Resident(part, rows.checksum());
    }

    static Engine engine() {
        return Engine.fastest()
                .withThreads(Math.max(1, (int) SparkEnv.get().conf().getDouble("spark.task.cpus", 1)));
    }

    /** Keeps a part, unless a speculative twin of this task has kept another. */
    static void keep(Key key, Resident resident) {
        Resident earlier = PARTS.putIfAbsent(key, resident);
        if (earlier != null && !earlier.equals(resident)) {
            resident.part.close();
        }
    }

    public static void release(UUID model) {
        for (Key key : List.copyOf(PARTS.keySet())) {
            Resident resident = key.model.equals(model) ? PARTS.remove(key) : null;
            if (resident != null) {
                resident.part.close();
            }
        }
    }

    /** Returns this executor as Spark names a task's preferred place. */
    static String here() {
        SparkEnv spark = SparkEnv.get();
        return "executor_" + spark.blockManager().blockManagerId().host() + "_" + spark.executorId();
    }
}

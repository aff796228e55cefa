package org.muster.analysis.internal.draws;

/** The seconds that a chain has spent, however often its run was resumed. */
record ElapsedTime(double warmup, double sampling) {
    static final ElapsedTime NONE = new ElapsedTime(0, 0);

    ElapsedTime plusWarmup(double seconds) {
        return new ElapsedTime(warmup + seconds, sampling);
    }

    ElapsedTime plusSampling(double seconds) {
        return new ElapsedTime(warmup, sampling + seconds);
    }
}

package org.muster.models.internal;

import java.util.function.Function;
import org.muster.hmm.Engine;

/** The engine for a caller who names none. */
public final class DefaultEngine {
    private DefaultEngine() {}

    /** Loads into the fastest engine. Such a caller never sees it, so a fallback is logged rather than left unsaid. */
    public static <T> T load(Function<Engine, T> loader, Function<T, Engine> engineOf) {
        T loaded = loader.apply(Engine.fastest());
        engineOf.apply(loaded).fallbackReason().ifPresent(LibraryLog::warn);
        return loaded;
    }
}

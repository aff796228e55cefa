package org.muster.analysis.internal.output;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A costly value that some forms of a result do not need. It is made when it is first asked for. */
public final class Memo<T> implements Supplier<T> {
    private final Supplier<T> maker;
    private @Nullable T value;

    public Memo(Supplier<T> maker) {
        this.maker = maker;
    }

    @Override
    public synchronized T get() {
        if (value == null) {
            value = maker.get();
        }
        return value;
    }
}

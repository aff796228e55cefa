package org.muster.hmm.internal.bench;

import org.jspecify.annotations.Nullable;

/**
 * A back end that was timed.
 *
 * @param peak its multiply-adds a second
 * @param agreement its largest differences from the reference, or null if it is the reference
 */
public record TimedBackend(
        String name, String device, double peak, @Nullable Agreement agreement) {}

package org.muster.hmm;

import java.io.Serial;

/** A device or its driver failed. The message says what failed, and what to do. Close what was using it. */
public final class DeviceException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Takes a message that is ready to show to a user. It is for back ends. */
    public DeviceException(String message) {
        super(message);
    }
}

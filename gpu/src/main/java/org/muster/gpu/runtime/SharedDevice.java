package org.muster.gpu.runtime;

import org.jspecify.annotations.Nullable;
import org.muster.gpu.driver.CleanupStack;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Device;

/**
 * A device that is open for as long as anything uses it. So batches share its programs, nothing is held once the last
 * is closed, and a context that a failure has spoilt is then replaced.
 */
public final class SharedDevice {
    private final Device device;
    private @Nullable Context context;
    private int users;

    public SharedDevice(Device device) {
        this.device = device;
    }

    public Device device() {
        return device;
    }

    /** Returns the context, which stays open until this stack is released. */
    synchronized Context open(CleanupStack cleanup) {
        Context open = context == null ? device.open() : context;
        context = open;
        users++;
        cleanup.add(() -> leave(open));
        return open;
    }

    private synchronized void leave(Context open) {
        if (--users == 0) {
            context = null;
            open.close();
        }
    }
}

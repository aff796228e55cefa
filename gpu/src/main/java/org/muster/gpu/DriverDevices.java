package org.muster.gpu;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.gpu.driver.Driver;
import org.muster.gpu.runtime.SharedDevice;
import org.muster.hmm.DeviceException;

/** What a driver finds on this machine. It is asked once, and not before anyone needs to know. */
final class DriverDevices {
    final String name;
    final int speed;
    private final Driver driver;
    private @Nullable List<SharedDevice> devices;
    private String failure = "";

    DriverDevices(String name, int speed, Driver driver) {
        this.name = name;
        this.speed = speed;
        this.driver = driver;
    }

    synchronized List<SharedDevice> devices() {
        if (devices == null) {
            try {
                devices = driver.devices().stream().map(SharedDevice::new).toList();
            } catch (DeviceException e) {
                devices = List.of();
                failure = String.valueOf(e.getMessage());
            }
        }
        return devices;
    }

    /** Returns why it found no device, and the cure. */
    synchronized String failure() {
        return failure;
    }
}

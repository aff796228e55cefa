package org.muster.gpu.runtime;

import org.muster.gpu.driver.Launch;
import org.muster.gpu.layout.MemoryImage;
import org.muster.gpu.layout.WorkHeader;
import org.muster.hmm.DeviceException;

/** Measures a device's double multiply-adds a second, with peak.cl. */
public final class DevicePeak {
    private static final int THREADS = 1 << 18;
    private static final int EACH_ROUND = 8;

    /** Long enough that the launch is a small part of it, and far too short for a display's watchdog. */
    private static final double SECONDS = 0.03;

    private DevicePeak() {}

    public static double of(SharedDevice device) {
        WorkHeader header = new WorkHeader(0, 0);
        var limits = DeviceLimits.of(device.device().memory());
        try (var storage = new BatchStorage(device, limits, header, to -> to.accept(new MemoryImage(header)));
                DeviceWorkspace workspace = DeviceWorkspace.open(storage, THREADS, fresh -> fresh.selectPiece(0))) {
            time(workspace, 1); // This one loads the program.
            for (int rounds = 4; ; rounds *= 4) {
                double seconds = time(workspace, rounds);
                if (seconds >= SECONDS) {
                    return (double) THREADS * EACH_ROUND * rounds / seconds;
                }
            }
        }
    }

    private static double time(DeviceWorkspace workspace, int rounds) {
        long start = System.nanoTime();
        workspace.launch(Launch.forEach(THREADS, "peak", "peak", rounds, 1));
        double sum = workspace.read(THREADS - 1, 1)[0];
        double seconds = (System.nanoTime() - start) * 1e-9;
        if (sum != 28 + (double) EACH_ROUND * rounds) {
            throw new DeviceException("The device gave a wrong sum of whole numbers. Update its driver.");
        }
        return seconds;
    }
}

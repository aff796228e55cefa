package org.muster.gpu.opencl;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.muster.gpu.opencl.OpenClStatus.DEVICE_NOT_FOUND;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.gpu.driver.Device;
import org.muster.gpu.driver.Driver;
import org.muster.hmm.DeviceException;

/**
 * OpenCL 1.2, through the foreign function API. A platform or device that fails is listed, with that as its obstacle.
 */
public final class OpenClDriver implements Driver {
    private static final int PLATFORM_NAME = 0x0902;
    private static final long DEVICE_TYPE_ALL = 0xFFFFFFFFL;

    /** Loads nothing yet. */
    public OpenClDriver() {}

    @Override
    public List<Device> devices() {
        return devices(SystemOpenClLibrary.load(SystemOpenClLibrary.files(System.getProperty("os.name"))));
    }

    static List<Device> devices(OpenClLibrary library) {
        List<MemorySegment> platforms = list(library, OpenClFunction.GET_PLATFORM_IDS, OpenClStatus.PLATFORM_NOT_FOUND);
        if (platforms.isEmpty()) {
            throw new DeviceException("the OpenCL library found no vendor's driver (ICD). Install your device's: AMD's"
                    + " ROCm or Adrenalin, Intel's compute runtime (intel-opencl-icd), or NVIDIA's. On Linux it must"
                    + " be listed in /etc/OpenCL/vendors.");
        }
        List<Device> devices = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (MemorySegment platform : platforms) {
            String name = "OpenCL platform " + (names.size() + 1);
            try {
                name = library.text(OpenClFunction.GET_PLATFORM_INFO, platform, PLATFORM_NAME);
                var ids = list(library, OpenClFunction.GET_DEVICE_IDS, DEVICE_NOT_FOUND, platform, DEVICE_TYPE_ALL);
                for (MemorySegment id : ids) {
                    devices.add(describe(library, platform, name, id));
                }
            } catch (DeviceException e) {
                devices.add(new BrokenDevice(name, e));
            }
            names.add(name);
        }
        if (devices.isEmpty()) {
            throw new DeviceException("no OpenCL driver (" + String.join(", ", names) + ") found a device. Install the"
                    + " one for your device. On Linux, check that you are in the groups render and video, and that"
                    + " any container has been given the device.");
        }
        return List.copyOf(devices);
    }

    private static Device describe(
            OpenClLibrary library, MemorySegment platform, String platformName, MemorySegment id) {
        try {
            return new OpenClDevice(library, platform, id);
        } catch (DeviceException e) {
            return new BrokenDevice("a device of " + platformName, e);
        }
    }

    /** Calls a function whose last three parameters, left out here, receive objects, and which may say it has none. */
    private static List<MemorySegment> list(OpenClLibrary library, OpenClFunction call, int none, Object... arguments) {
        try (var arena = Arena.ofConfined()) {
            MemorySegment found = arena.allocate(JAVA_INT);
            int status = library.status(call, OpenClLibrary.append(arguments, 0, NULL, found));
            if (status == none) {
                return List.of();
            }
            OpenClStatus.check(call, status);
            int count = found.get(JAVA_INT, 0);
            MemorySegment objects = arena.allocate(ADDRESS, count);
            if (count > 0) {
                library.run(call, OpenClLibrary.append(arguments, count, objects, NULL));
            }
            return IntStream.range(0, count)
                    .mapToObj(i -> objects.getAtIndex(ADDRESS, i))
                    .toList();
        }
    }
}

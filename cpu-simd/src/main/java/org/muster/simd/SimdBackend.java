package org.muster.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.direct.DenseTranslation;
import org.muster.hmm.internal.direct.DirectChains;
import org.muster.hmm.internal.direct.StepKernel;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.spi.Backend;
import org.muster.hmm.internal.spi.PeakRate;
import org.muster.simd.count.SimdCountChains;
import org.muster.simd.dense.SimdDenseChains;
import org.muster.simd.direct.SimdDirectChains;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;
import org.muster.simd.peak.VectorPeak;

/** The Vector API back end. This class names none of that API's types, so it loads in any JVM and can say why not. */
public final class SimdBackend implements Backend {
    /** For the service loader. */
    public SimdBackend() {}

    @Override
    public String name() {
        return "simd";
    }

    @Override
    public int speed() {
        return 1;
    }

    @Override
    public Optional<String> obstacle() {
        // In these two cases the API is emulated, which is far slower than scalar code.
        if (System.getProperty("java.vm.info", "").contains("interpreted")
                || (option("TieredCompilation").equals("true")
                        && option("TieredStopAtLevel").matches("[0-3]"))) {
            return Optional.of("the JVM's optimising compiler is off. Remove -Xint and -XX:TieredStopAtLevel.");
        }
        if (option("UseFMA").equals("false")) {
            return Optional.of("the processor has no fused multiply-add, or a virtual machine or JVM flag hides it.");
        }
        try {
            Class.forName("jdk.incubator.vector.DoubleVector", false, SimdBackend.class.getClassLoader());
        } catch (ClassNotFoundException _) {
            return Optional.of("the JVM's vector module is off. Start java with --add-modules jdk.incubator.vector.");
        }
        return Optional.empty();
    }

    /** Returns one of HotSpot's flags, or an empty string in a JVM that has no such flag. */
    private static String option(String name) {
        try {
            HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return flags == null ? "" : flags.getVMOption(name).getValue();
        } catch (IllegalArgumentException _) {
            return "";
        }
    }

    @Override
    public String device() {
        return "CPU, " + Lanes.WIDTH * Double.SIZE + "-bit vectors";
    }

    @Override
    public double peak(int threads) {
        return PeakRate.rate(threads, VectorPeak::multiplyAdds);
    }

    @Override
    public void log(double[] values, int from, int to) {
        int firstRow = Math.ceilDiv(from, Lanes.WIDTH);
        int endRow = Math.max(firstRow, to / Lanes.WIDTH);
        Backend.super.log(values, from, Math.min(to, firstRow * Lanes.WIDTH));
        VectorMath.log(values, firstRow, endRow);
        Backend.super.log(values, endRow * Lanes.WIDTH, to);
    }

    @Override
    public LoadedCountChains load(CountChains chains) {
        return load(chains, 1);
    }

    @Override
    public LoadedCountChains load(CountChains chains, int threads) {
        return new SimdCountChains(chains, threads);
    }

    @Override
    public LoadedDenseChains load(DenseChains chains) {
        return load(chains, 1);
    }

    @Override
    public LoadedDenseChains load(DenseChains chains, int threads) {
        return new SimdDenseChains(chains, false, new ParallelRanges(threads));
    }

    @Override
    public StepKernel stepKernel(DirectChains chains) {
        return SimdDirectChains.kernel(chains);
    }

    @Override
    public Optional<LoadedDenseChains> loadSideBySide(DirectChains chains) {
        return SimdDirectChains.suitLanes(chains)
                ? Optional.of(new SimdDenseChains(DenseTranslation.of(chains), true, ParallelRanges.SERIAL))
                : Optional.empty();
    }
}

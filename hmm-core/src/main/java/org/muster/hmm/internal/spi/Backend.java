package org.muster.hmm.internal.spi;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.direct.DenseTranslation;
import org.muster.hmm.internal.direct.DirectChains;
import org.muster.hmm.internal.direct.StepKernel;

/** A way of running the forward and backward algorithms on some hardware. Found by {@link ServiceLoader}. */
public interface Backend {
    /** Returns the back ends that are installed, whether or not they can run, fastest first. */
    static List<Backend> installed() {
        return ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparingInt(Backend::speed).reversed())
                .toList();
    }

    /** Returns the installed back end of this name, or the one of its {@link #devices} that has it. */
    static Optional<Backend> named(String name) {
        return installed().stream()
                .flatMap(each -> name.startsWith(each.name() + ":") ? each.devices().stream() : Stream.of(each))
                .filter(each -> each.name().equals(name))
                .findFirst();
    }

    /** Returns the name that users choose it by. */
    String name();

    /** Returns its rank among back ends: the higher, the faster. */
    int speed();

    /** Returns why it cannot run here, and the cure; or nothing if it can. */
    Optional<String> obstacle();

    /** Returns what it computes on, in a few words. Only a back end with no obstacle can say. */
    String device();

    /** Returns whether it goes through a driver, which makes it slow even to ask whether it can run. */
    default boolean hasDriver() {
        return false;
    }

    /** Returns whether it sums count chains only up to a bound, and never {@link CountChains#UNBOUNDED}. */
    default boolean needsBound() {
        return false;
    }

    /** Returns this back end on each device that its driver lists, usable or not, named as in {@code opencl:0}. */
    default List<Backend> devices() {
        return List.of();
    }

    /** Returns whether it computes on the CPU, even if through a driver. Only a back end with no obstacle can say. */
    default boolean isCpu() {
        return true;
    }

    /**
     * Does nothing but double multiply-adds for a moment, on at most this many threads, and returns their number a
     * second. As with an evaluation, early calls are slow, since the JVM has yet to compile them.
     */
    double peak(int threads);

    /** Replaces the values in {@code [from, to)} by their logarithms. A subnormal one may count as 0. */
    default void log(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = Math.log(values[i]);
        }
    }

    /** Lays a batch out for this hardware. */
    LoadedCountChains load(CountChains chains);

    /** Does the same on at most this many threads, which make no difference to the layout. */
    default LoadedCountChains load(CountChains chains, int threads) {
        return load(chains);
    }

    /** Lays a batch out for this hardware. */
    LoadedDenseChains load(DenseChains chains);

    /** Does the same on at most this many threads, which make no difference to the layout. */
    default LoadedDenseChains load(DenseChains chains, int threads) {
        return load(chains);
    }

    /** Returns a kernel with which one thread of the CPU takes these chains one at a time. */
    default StepKernel stepKernel(DirectChains chains) {
        return StepKernel.scalar(chains);
    }

    /** Lays these chains out as dense ones, if it would rather find their likelihood side by side. */
    default Optional<LoadedDenseChains> loadSideBySide(DirectChains chains) {
        return hasDriver() ? Optional.of(load(DenseTranslation.of(chains))) : Optional.empty();
    }
}

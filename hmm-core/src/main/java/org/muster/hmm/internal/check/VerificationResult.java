package org.muster.hmm.internal.check;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.DeviceException;
import org.muster.hmm.internal.spi.Backend;

/**
 * How a back end fared in one case.
 *
 * @param errors null if it gave no answer
 * @param failure why it gave none, or else empty
 */
public record VerificationResult(
        String backend,
        String name,
        boolean passed,
        @Nullable OutputErrors errors,
        String failure) {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    /** Puts every case to every back end, whatever goes wrong in any of them. */
    public static List<VerificationResult> run(
            List<Backend> backends, List<VerificationSuite.Case> cases, Backend reference, Consumer<String> progress) {
        var expected = new IdentityHashMap<TestBatch, BackendOutputs>();
        List<VerificationResult> results = new ArrayList<>();
        for (Backend backend : backends) {
            try (var _ = VerificationSuite.keepOpen(backend)) {
                for (VerificationSuite.Case each : cases) {
                    progress.accept("Checking " + backend.name() + ": " + each.name());
                    BackendOutputs right = expected.computeIfAbsent(
                            each.sample(), sample -> BackendOutputs.of(reference, sample, THREADS));
                    results.add(run(backend, each, right));
                }
            } catch (RuntimeException | LinkageError e) {
                results.add(failed(backend, "opening and closing the device", e));
            }
        }
        return results;
    }

    private static VerificationResult run(Backend backend, VerificationSuite.Case each, BackendOutputs expected) {
        try {
            OutputErrors errors =
                    BackendOutputs.of(backend, each.sample(), THREADS).errorsAgainst(expected);
            return new VerificationResult(
                    backend.name(), each.name(), errors.areWithin(each.sample().tolerance()), errors, "");
        } catch (RuntimeException | LinkageError e) {
            return failed(backend, each.name(), e);
        }
    }

    private static VerificationResult failed(Backend backend, String name, Throwable thrown) {
        String failure = thrown instanceof DeviceException ? String.valueOf(thrown.getMessage()) : thrown.toString();
        // A driver's log may name its cache, and so the user.
        String home = System.getProperty("user.home");
        return new VerificationResult(
                backend.name(), name, false, null, home.length() > 1 ? failure.replace(home, "~") : failure);
    }

    /** Returns one of the errors, or NaN if there are none. */
    public double error(ToDoubleFunction<OutputErrors> part) {
        return errors == null ? Double.NaN : part.applyAsDouble(errors);
    }
}

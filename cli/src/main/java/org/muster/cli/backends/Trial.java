package org.muster.cli.backends;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.muster.cli.output.ProgressLine;
import org.muster.hmm.DeviceException;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.OutputErrors;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.check.VerificationSuite;
import org.muster.hmm.internal.spi.Backend;

/**
 * How a back end fared in one case.
 *
 * @param gaps null if it gave no answer
 * @param error why it gave none, or else empty
 */
record Trial(
        Listing of, String name, boolean passed, @Nullable OutputErrors gaps, String error) {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    /** Puts every case to every back end, whatever goes wrong in any of them. */
    static List<Trial> run(
            List<Listing> listings, List<VerificationSuite.Case> cases, Backend reference, ProgressLine progress) {
        var expected = new IdentityHashMap<TestBatch, BackendOutputs>();
        List<Trial> trials = new ArrayList<>();
        for (Listing listing : listings) {
            try (var _ = VerificationSuite.keepOpen(listing.backend())) {
                for (VerificationSuite.Case each : cases) {
                    progress.show(() -> "Checking " + listing.name() + ": " + each.name());
                    BackendOutputs right = expected.computeIfAbsent(
                            each.sample(), sample -> BackendOutputs.of(reference, sample, THREADS));
                    trials.add(run(listing, each, right));
                }
            } catch (RuntimeException | LinkageError e) {
                trials.add(failed(listing, "opening and closing the device", e));
            }
        }
        return trials;
    }

    private static Trial run(Listing listing, VerificationSuite.Case each, BackendOutputs expected) {
        try {
            OutputErrors gaps =
                    BackendOutputs.of(listing.backend(), each.sample(), THREADS).gapsFrom(expected);
            return new Trial(listing, each.name(), gaps.areWithin(each.sample().tolerance()), gaps, "");
        } catch (RuntimeException | LinkageError e) {
            return failed(listing, each.name(), e);
        }
    }

    private static Trial failed(Listing listing, String name, Throwable failure) {
        String error = failure instanceof DeviceException ? String.valueOf(failure.getMessage()) : failure.toString();
        // A driver's log may name its cache, and so the user.
        String home = System.getProperty("user.home");
        return new Trial(listing, name, false, null, home.length() > 1 ? error.replace(home, "~") : error);
    }

    /** Returns one of the gaps, or NaN if there are none. */
    double gap(ToDoubleFunction<OutputErrors> part) {
        return gaps == null ? Double.NaN : part.applyAsDouble(gaps);
    }
}

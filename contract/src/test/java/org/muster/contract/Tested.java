package org.muster.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.OutputErrors;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.check.VerificationSuite;
import org.muster.hmm.internal.spi.Backend;

/** The back end that the property {@code muster.backend} names, and whether it can be tested here. */
public final class Tested implements ExecutionCondition, BeforeAllCallback {
    public static final String NAME = System.getProperty("muster.backend", "scalar");
    public static final Backend REFERENCE = Backend.named("scalar").orElseThrow();

    private static final Optional<Backend> FOUND = Backend.named(NAME);
    private static final Optional<String> OBSTACLE = FOUND.map(Backend::obstacle)
            .orElse(Optional.of("it is not installed."))
            .map(reason -> NAME + " cannot run: " + reason);

    public static Backend backend() {
        return FOUND.orElseThrow();
    }

    public static boolean isReference() {
        return NAME.equals(REFERENCE.name());
    }

    public static BackendOutputs answers(TestBatch sample, int threads) {
        return BackendOutputs.of(backend(), sample, threads);
    }

    /** Checks that it gives the reference's answers, and the same bits each time, and returns them. */
    public static BackendOutputs assertAgrees(TestBatch sample) {
        BackendOutputs answers = answers(sample, 1);
        OutputErrors gaps = answers.errorsAgainst(isReference() ? answers : BackendOutputs.of(REFERENCE, sample, 1));
        assertThat(gaps).matches(found -> found.areWithin(sample.tolerance()), "within " + sample.tolerance());
        return answers;
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (Boolean.getBoolean("muster.skipNativeWidth") && Integer.getInteger("muster.simd.bits") == nativeBits()) {
            return ConditionEvaluationResult.disabled("the run that forces no width has tested this one");
        }
        if (OBSTACLE.isEmpty() || Boolean.getBoolean("muster.gpu.required")) {
            return ConditionEvaluationResult.enabled(NAME);
        }
        System.err.println("Skipping " + context.getDisplayName() + ", since " + OBSTACLE.get());
        return ConditionEvaluationResult.disabled(OBSTACLE.get());
    }

    private static int nativeBits() {
        var flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return Byte.SIZE * Integer.parseInt(flags.getVMOption("MaxVectorSize").getValue());
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        assertThat(OBSTACLE).isEmpty();
        context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Tested.class, _ -> VerificationSuite.keepOpen(backend()));
    }
}

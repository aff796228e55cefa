package org.muster.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.check.VerificationSuite;

/** The cases that users run on their own hardware. */
@Contract
class VerificationSuiteTest {
    static Stream<Named<TestBatch>> cases() {
        return VerificationSuite.full().stream().map(each -> named(each.name(), each.sample()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void eachAgreesOnAValueAndAGradientThatSaySomething(TestBatch sample) {
        BackendOutputs answers = Tested.assertAgrees(sample);
        assertThat(answers.value()).isFinite().isNotZero();
        assertThat(Arrays.stream(answers.gradient()).map(Math::abs).sum()).isPositive();
    }
}

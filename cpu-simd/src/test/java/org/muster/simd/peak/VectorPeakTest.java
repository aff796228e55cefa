package org.muster.simd.peak;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lanes")
class VectorPeakTest {
    @Test
    void theLoopDoesAsManyMultiplyAddsAsItClaims() {
        assertThat(VectorPeak.multiplyAdds()).isEqualTo(VectorPeak.WORK);
    }
}

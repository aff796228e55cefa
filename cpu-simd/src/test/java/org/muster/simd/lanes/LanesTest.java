package org.muster.simd.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@Tag("lanes")
@EnabledIfSystemProperty(named = "muster.simd.bits", matches = ".+")
class LanesTest {
    @Test
    void theWidthIsTheOneThatWasForced() {
        assertThat(Lanes.WIDTH * Double.SIZE).isEqualTo(Integer.getInteger("muster.simd.bits"));
    }
}

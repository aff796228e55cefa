package org.muster.report.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchNumeralsTest {
    @ParameterizedTest
    @CsvSource({"1e-10, 0.1 ns", "9.9999999e-7, 1 µs", "1e-4, 100 µs", "0.0125, 12.5 ms", "1000, '1,000 s'"})
    void aDurationHasTheUnitThatSuitsIt(double seconds, String text) {
        assertThat(BenchNumerals.duration(seconds)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1.2345, 1.23", "12345678, '12,300,000'"})
    void aRateHasThreeDigits(double number, String text) {
        assertThat(BenchNumerals.rounded(number)).isEqualTo(text);
    }
}

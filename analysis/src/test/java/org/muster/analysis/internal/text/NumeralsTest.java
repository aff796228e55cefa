package org.muster.analysis.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumeralsTest {
    @ParameterizedTest
    @CsvSource({
        "1.23456, 0.2, 1.235",
        "-0.000714, 0.00011, -0.00071",
        "3.1234e-6, 5e-7, 3.12e-6",
        "3.1234e-6, 5e-9, 3.1234e-6",
        "9.9999e-6, 5e-7, 1.00e-5",
        "1234.56, 80, 1235",
        "3e12, 1e12, 3.00e12",
        "-1e-9, 0.2, 0.000",
        "0, 0, 0.000",
        "0.012345, 0, 0.0123",
        "Infinity, 1, Inf"
    })
    void aNumberShowsTheDigitsThatItsUncertaintyWarrants(double number, double uncertainty, String shown) {
        assertThat(Numerals.within(number, uncertainty)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1|1 site", "999|999 sites", "1234567|1,234,567 sites"})
    void aCountIsGroupedAndAgreesWithItsNoun(double count, String shown) {
        assertThat(Numerals.count(count, "site")).isEqualTo(shown);
    }
}

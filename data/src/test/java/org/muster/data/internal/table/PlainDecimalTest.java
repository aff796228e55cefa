package org.muster.data.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainDecimalTest {
    @ParameterizedTest
    @ValueSource(strings = {"0", "-0", "-0.0", "12.50", "-0,003", "9007199254740991", "-0.00000000000000001"})
    void valueAndSpellingComeBack(String text) {
        assertComesBack(text);
    }

    @Test
    void valuesAreRoundedAsJavaRoundsThem() {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            long digits = random.nextLong() >> random.nextInt(11, Long.SIZE);
            assertComesBack(BigDecimal.valueOf(digits, random.nextInt(18)).toPlainString());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-",
                ".",
                "007",
                "-01.5",
                ".5",
                "5.",
                "+1",
                "1e3",
                "1.2.3",
                "1,2.3",
                "1-",
                "--1",
                "1 2",
                "1/2",
                "1:2",
                "٣",
                "9007199254740992",
                "18446744073709551617",
                "0.000000000000000001"
            })
    void otherSpellingsAreLeftAsText(String text) {
        assertThat(parse(text)).isEqualTo(PlainDecimal.NONE);
    }

    @Test
    void eachSpellingKeepsTheCodeOfItsFirstAppearance() {
        var random = new Random(2);
        var coder = new StringDictionary.Coder();
        Map<String, Integer> expected = new HashMap<>();
        for (int i = 0; i < 50_000; i++) {
            long digits = random.nextInt(-2000, 2000) * (random.nextInt(10) == 0 ? 1_000_003L : 1);
            String text = BigDecimal.valueOf(digits, random.nextInt(3)).toPlainString();
            expected.putIfAbsent(text, expected.size());

            assertThat(coder.code(parse(text))).isEqualTo(expected.get(text));
        }
    }

    private static void assertComesBack(String text) {
        long numeral = parse(text);

        assertThat(PlainDecimal.spelling(numeral)).isEqualTo(text);
        assertThat(Double.valueOf(PlainDecimal.value(numeral))).isEqualTo(Double.valueOf(text.replace(',', '.')));
    }

    private static long parse(String text) {
        return PlainDecimal.parse(("1" + text + "1").toCharArray(), 1, 1 + text.length());
    }
}

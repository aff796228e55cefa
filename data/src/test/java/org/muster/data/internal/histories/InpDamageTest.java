package org.muster.data.internal.histories;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.histories;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.muster.data.InpColumns;
import org.muster.data.InputException;

class InpDamageTest {
    private static final String INTACT =
            "/* two groups;\r\n mass */\n1100 1 0 1.5;\n0A.1 -2 0.5 . ; /* b */ 0011\t0 3 2;\n";
    private static final InpColumns COLUMNS =
            InpColumns.none().withGroups("sex", List.of("M", "F")).withCovariates(List.of("mass"));

    record Edit(int position, int removed, String inserted) {}

    @Provide
    Arbitrary<List<Edit>> edits() {
        Arbitrary<String> syntax = Arbitraries.of("", ";", "/*", "*/", " ", "\r", "\n", "0", ".", "-", "\0", "1e999");
        Arbitrary<String> bytes = Arbitraries.strings().withCharRange('\0', 'ÿ').ofMaxLength(3);
        return Combinators.combine(
                        Arbitraries.integers().between(0, INTACT.length()),
                        Arbitraries.integers().between(0, 8),
                        Arbitraries.oneOf(syntax, bytes))
                .as(Edit::new)
                .list()
                .ofMaxSize(4);
    }

    @Property(tries = 2000, seed = "1")
    void damagedTextGivesSoundRowsOrAnInputException(@ForAll("edits") List<Edit> edits) {
        var text = new StringBuilder(INTACT);
        for (Edit edit : edits) {
            int start = Math.min(edit.position(), text.length());
            text.replace(start, start + edit.removed(), edit.inserted());
        }
        try {
            HistoryRows rows = histories(text.toString().getBytes(ISO_8859_1), ".inp", COLUMNS);
            for (int row = 0; row < rows.rows(); row++) {
                assertThat(rows.history(row)).matches("[\\p{L}\\d.]{" + rows.length() + "}");
                assertThat(Math.abs(rows.frequency(row))).isFinite().isPositive();
            }
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageContaining(".inp");
        }
    }
}

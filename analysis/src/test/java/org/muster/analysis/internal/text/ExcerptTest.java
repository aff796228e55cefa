package org.muster.analysis.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExcerptTest {
    @Test
    void aKindWithThousandsOfRowsHidesNoOther() {
        List<String> rows = new ArrayList<>(Collections.nCopies(10_000, "Psi"));
        rows.add("delta");
        Excerpt<String> excerpt = Excerpt.ofEach(rows, row -> row);
        assertThat(excerpt.rows()).hasSize(49).endsWith("delta");
        assertThat(excerpt.lines(table -> table, "natural.csv"))
                .last()
                .asString()
                .contains("9,952 more rows", "natural.csv");
    }
}

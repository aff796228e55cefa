package org.muster.models.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.internal.design.Designs.column;
import static org.muster.models.internal.design.Designs.design;
import static org.muster.models.internal.design.Designs.etas;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.SampleFrame;

/** The expected matrices come from R 4.2. */
class ModelMatrixTest {
    static final ModelFrame DATA = new SampleFrame(8)
            .text("f", "b", "a", "C", "a", "b", "C", "a", "b")
            .text("g", "u", "v", "u", "u", "v", "v", "v", "u")
            .numbers("k", 10, 2, 2, 33, 10, 33, 2, 2)
            .numbers("x", 0.5, 1.25, 2, 3, 0.75, 4, 1.5, 8)
            .numbers("z", -1, 2, 0, 0.5, -3, 1, 4, -2)
            .numbers("w.t", 3, 1, 4, 1, 5, 9, 2, 6)
            .numbers("a b", 2, 7, 1, 8, 2, 8, 1, 8);

    static Stream<Arguments> answersFromR() throws IOException {
        try (InputStream in = ModelMatrixTest.class.getResourceAsStream("model-matrix.txt")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Arrays.stream(text.split("\\R\\R(?=\\S)", -1))
                    .skip(1)
                    .map(paragraph -> answer(paragraph.lines().toList()));
        }
    }

    private static Arguments answer(List<String> lines) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] parts = line.split("\t", -1);
            columns.put(
                    "p:" + parts[0],
                    Arrays.stream(parts[1].split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
        double[] offsets = columns.remove("p:offset");
        return Arguments.of(lines.getFirst(), columns, offsets == null ? new double[DATA.rows()] : offsets);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("answersFromR")
    void namesOrderAndValuesAreThoseOfR(String formula, Map<String, double[]> columns, double[] offsets) {
        Design design = design(DATA, formula);
        assertThat(design.names()).containsExactlyElementsOf(columns.keySet());
        for (int j = 0; j < columns.size(); j++) {
            assertThat(column(design, j))
                    .containsExactly(columns.get(design.names().get(j)), within(1e-10));
        }
        assertThat(etas(design.predictor(), new double[columns.size()])).containsExactly(offsets, within(1e-10));
    }
}

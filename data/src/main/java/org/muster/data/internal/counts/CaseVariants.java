package org.muster.data.internal.counts;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.muster.data.internal.file.CellText;
import org.muster.data.internal.table.CodedCells;
import org.muster.data.internal.table.StringDictionary;
import org.muster.data.internal.table.Table;

/** Finds names of sites or animals that differ only by case, and so may be one name typed in two ways. */
final class CaseVariants {
    private CaseVariants() {}

    /** Returns a warning about the first such pair in a standard column, if there is any. */
    static List<String> warnings(Table table, String column) {
        CodedCells cells = table.standard(column);
        List<String> names = cells.labels();
        if (!mayHaveAny(names)) {
            return List.of();
        }
        var folded = new StringDictionary.Coder();
        List<Integer> firstCodes = new ArrayList<>();
        String example = "";
        for (int code = 0; code < names.size(); code++) {
            int foldedCode = folded.code(fold(names.get(code)));
            if (foldedCode == firstCodes.size()) {
                firstCodes.add(code);
            } else if (example.isEmpty()) {
                example = describe(table, cells, firstCodes.get(foldedCode)) + " and " + describe(table, cells, code);
            }
        }
        int others = names.size() - firstCodes.size() - 1;
        return example.isEmpty()
                ? List.of()
                : List.of(table.source() + ", column " + column + ": " + example
                        + " differ only by case or in how an accent is stored"
                        + (others == 0 ? "" : ", and so do " + others + " more")
                        + ". They are kept apart, so spell them alike if they are the same.");
    }

    /** Returns what a name shares with its variants. */
    static String fold(String name) {
        return Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
    }

    /** In most large files, no letter occurs in both cases. */
    private static boolean mayHaveAny(List<String> names) {
        int upper = 0;
        int lower = 0;
        for (String name : names) {
            for (int i = 0; i < name.length(); i++) {
                char c = name.charAt(i);
                if (c > '~') {
                    return true;
                }
                upper |= c >= 'A' && c <= 'Z' ? 1 << (c - 'A') : 0;
                lower |= c >= 'a' && c <= 'z' ? 1 << (c - 'a') : 0;
            }
        }
        return (upper & lower) != 0;
    }

    private static String describe(Table table, CodedCells cells, int code) {
        return CellText.quote(cells.labels().get(code)) + " on line "
                + table.line(cells.firstRow(code).orElseThrow());
    }
}

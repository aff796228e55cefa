package org.muster.data.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.muster.data.internal.file.CellText;

/** A column's cells as they were spelled, so that whatever depends only on a spelling is worked out once for each. */
public final class CodedCells implements Variable.Labels {
    /** More distinct numbers than this suggest measurements rather than names of classes. */
    private static final int MOST_NUMBERED_CLASSES = 10;

    private final StringDictionary dictionary;
    private final PagedDoubles numbers;
    private final PackedInts codes;

    /** Takes the distinct spellings, the number that each spells (NaN for text), and each row's code. */
    private CodedCells(StringDictionary dictionary, PagedDoubles numbers, PackedInts codes) {
        this.dictionary = dictionary;
        this.numbers = numbers;
        this.codes = codes;
    }

    @Override
    public List<String> labels() {
        return dictionary;
    }

    @Override
    public int code(int row) {
        return codes.get(row);
    }

    int rows() {
        return codes.size();
    }

    /** Returns the number that a code spells, or NaN if it is text or missing. */
    double number(int code) {
        return code == MISSING ? Double.NaN : numbers.get(code);
    }

    /** Returns the first row that has this code, which may be {@link #MISSING}. */
    public OptionalInt firstRow(int code) {
        return rowsWhere(other -> other == code).findFirst();
    }

    /** Returns for each code the first code that means the same, as 1, 01 and 1.0 do. */
    public int[] canonicalCodes() {
        double[] sorted = allCodes().mapToDouble(this::unsignedZeroNumber).toArray();
        Arrays.sort(sorted);
        int[] firstByRank = new int[sorted.length];
        Arrays.fill(firstByRank, MISSING);
        int[] canonical = allCodes().toArray();
        for (int code = 0; code < canonical.length; code++) {
            if (!isText(code)) {
                int rank = Arrays.binarySearch(sorted, unsignedZeroNumber(code));
                if (firstByRank[rank] == MISSING) {
                    firstByRank[rank] = code;
                }
                canonical[code] = firstByRank[rank];
            }
        }
        return canonical;
    }

    /** Reads the cells as measurements or as classes, whichever they are. */
    TableColumn asCovariate(CellLocations locations, String name) {
        int texts = (int) allCodes().filter(this::isText).count();
        if (texts == 0) {
            return TableColumn.of(asNumbers(), row -> text(row).replace(',', '.'));
        }
        int numerals = dictionary.size() - texts;
        boolean meantAsNumbers = (numerals > MOST_NUMBERED_CLASSES && numerals > texts)
                || (numerals > 0
                        && rowsWhere(code -> !Double.isNaN(number(code))).count()
                                > rowsWhere(this::isText).count())
                || allCodes().filter(this::isText).allMatch(this::isLocalNumber);
        if (meantAsNumbers) {
            return TableColumn.withInvalidCells(locations, name, () -> rowsWhere(this::isText), this::text);
        }
        return allCodes().anyMatch(this::isError)
                ? TableColumn.withInvalidCells(locations, name, () -> rowsWhere(this::isError), this::text)
                : TableColumn.of(this, this::text);
    }

    /** Returns the first row that holds a spreadsheet's error. */
    public OptionalInt firstError() {
        return allCodes().anyMatch(this::isError) ? rowsWhere(this::isError).findFirst() : OptionalInt.empty();
    }

    /** Reads the cells as names of sites or animals: as numbers only where that keeps them all apart. */
    TableColumn asNames() {
        boolean isNumbers = allCodes().noneMatch(this::isText)
                && Arrays.equals(canonicalCodes(), allCodes().toArray());
        return TableColumn.of(isNumbers ? asNumbers() : this, this::text);
    }

    private boolean isText(int code) {
        return code != MISSING && Double.isNaN(numbers.get(code));
    }

    private boolean isError(int code) {
        return isText(code) && CellText.isError(dictionary.get(code));
    }

    private boolean isLocalNumber(int code) {
        return CellText.isLocalNumber(dictionary.get(code));
    }

    private Variable.Numbers asNumbers() {
        return row -> number(code(row));
    }

    private double unsignedZeroNumber(int code) {
        return number(code) + 0.0;
    }

    private IntStream rowsWhere(IntPredicate test) {
        return IntStream.range(0, codes.size()).filter(row -> test.test(code(row)));
    }

    private IntStream allCodes() {
        return IntStream.range(0, dictionary.size());
    }

    /** Collects a column's cells as codes. */
    static final class Builder {
        private final DecimalParser parser;
        private final StringDictionary.Coder coder = new StringDictionary.Coder();
        private final PagedDoubles numbers = new PagedDoubles();
        private final PackedInts.Builder codes = new PackedInts.Builder();
        private int numerals;

        Builder(DecimalParser parser) {
            this.parser = parser;
        }

        /** Returns how many of the distinct spellings so far are numbers. */
        int numerals() {
            return numerals;
        }

        void add(CharSequence cell) {
            int code = CellText.isMissing(cell) ? MISSING : coder.code(cell);
            if (code == numbers.size()) {
                double number = parser.read(codes.size(), cell);
                numbers.add(number);
                if (!Double.isNaN(number)) {
                    numerals++;
                }
            }
            codes.add(code);
        }

        CodedCells build() {
            return new CodedCells(coder.dictionary(), numbers, codes.build());
        }
    }
}

package org.muster.data.internal.table;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.file.CellText;
import org.muster.data.internal.file.ReadSettings;

/**
 * Reads a column's numbers, whose decimal mark may be a point or a comma.
 *
 * <p>A file is read only once, so each number is read with whichever mark it has, and the marks are checked at the end.
 * A number such as 0,25 is <em>sure</em> of its mark. One such as 1,234 is not, since the mark might separate
 * thousands, and it stands only if the sure numbers of its column, or failing those of the file, have the same.
 */
public final class DecimalParser {
    private static final int GROUP = 3;

    private final char given;
    private final Evidence points = new Evidence('.');
    private final Evidence commas = new Evidence(',');

    /** A cell that cannot be trusted, and why. */
    record Ambiguity(int row, String problem) {}

    private record Example(int row, String cell) {}

    /** Takes the mark that is known before any number is read. A point rules out decimal commas. */
    public DecimalParser(char given) {
        this.given = given;
    }

    /** Returns the finite number that a row's cell spells, or NaN if it spells none. */
    public double read(int row, CharSequence cell) {
        double number = CellText.number(cell);
        if (given == '.') {
            return number;
        }
        Evidence evidence = Double.isNaN(number) ? commas : points;
        if (Double.isNaN(number)) {
            number = CellText.number(cell.toString().replace(',', '.'));
        }
        // Zero is the same with any mark, and a frequency of zero has no row.
        if (!Double.isNaN(number) && number != 0) {
            evidence.note(row, cell);
        }
        return number;
    }

    /** Returns the marks of which some of these columns are sure. */
    static List<Character> sureMarks(Collection<DecimalParser> columns) {
        return columns.stream()
                .flatMap(column -> Stream.of(column.points, column.commas))
                .filter(evidence -> evidence.sure != null)
                .map(evidence -> evidence.mark)
                .distinct()
                .toList();
    }

    /** Returns a cell of this column that may have been misread, given the marks of which the file is sure. */
    Optional<Ambiguity> ambiguity(List<Character> ofFile, CellLocations locations) {
        Example point = points.sure;
        Example comma = commas.sure;
        if (point != null && comma != null) {
            Example first = point.row() < comma.row() ? point : comma;
            Example second = point.row() < comma.row() ? comma : point;
            return Optional.of(new Ambiguity(
                    second.row(),
                    "%s has another decimal mark than %s on line %s. Use points or commas, and not both."
                            .formatted(
                                    CellText.quote(second.cell()),
                                    CellText.quote(first.cell()),
                                    locations.line(first.row()))));
        }
        char ofOthers = given == ReadSettings.UNKNOWN_MARK && ofFile.size() == 1 ? ofFile.getFirst() : given;
        char mark = point != null ? '.' : comma != null ? ',' : ofOthers;
        return points.ambiguity(mark).or(() -> commas.ambiguity(mark));
    }

    /** The first sure number and the first unsure one that have a mark. */
    private static final class Evidence {
        private final char mark;
        private @Nullable Example sure;
        private @Nullable Example unsure;

        Evidence(char mark) {
            this.mark = mark;
        }

        void note(int row, CharSequence number) {
            if (sure != null) {
                return;
            }
            String cell = number.toString();
            int position = cell.indexOf(mark);
            if (position >= 0 && !mayBeThousands(cell, position)) {
                sure = new Example(row, cell);
            } else if (position >= 0 && unsure == null) {
                unsure = new Example(row, cell);
            }
        }

        Optional<Ambiguity> ambiguity(char decimalMark) {
            if (unsure == null || decimalMark == mark) {
                return Optional.empty();
            }
            String name = mark == ',' ? "comma" : "point";
            String cause = decimalMark == ReadSettings.UNKNOWN_MARK
                    ? "and nothing in the file says which. Add ‹decimal " + name
                            + "› if it is the decimal mark, and otherwise"
                    : "and other numbers have the other decimal mark. Correct it, or";
            return Optional.of(new Ambiguity(
                    unsure.row(),
                    "%s is ambiguous: its %s may be a decimal mark or a thousands separator, %s save the numbers without thousands separators."
                            .formatted(CellText.quote(unsure.cell()), name, cause)));
        }

        private static boolean mayBeThousands(String number, int position) {
            int start = position == 0 || Character.isDigit(number.charAt(0)) ? 0 : 1;
            return position > start
                    && position - start <= GROUP
                    && number.charAt(start) != '0'
                    && number.length() == position + 1 + GROUP
                    && number.chars().skip(position + 1L).allMatch(Character::isDigit);
        }
    }
}

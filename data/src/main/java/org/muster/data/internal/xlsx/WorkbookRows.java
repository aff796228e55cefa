package org.muster.data.internal.xlsx;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.raw.RawRow;
import org.muster.data.internal.raw.RawRows;

/** The rows of a workbook's sheet, with each cell as the text that it would have in CSV. */
final class WorkbookRows implements RawRows {
    /** What a format holds besides its codes: quoted text, escapes, padding, colours and locales. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i)general");

    private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyhs]");

    /** As much of a formula's result as a spreadsheet shows, so that 0.1 * 30 is a whole number. */
    private static final MathContext SHOWN = new MathContext(15);

    private final String source;
    private final Iterator<Row> rows;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private final RawRow row = new RawRow();
    private int line;
    private int lastFilledLine;
    private int firstBlankFormula;
    private boolean hasResults;

    WorkbookRows(String source, Sheet sheet) {
        this.source = source;
        rows = Workbook.guarded(source, () -> sheet.openStream().iterator());
    }

    @Override
    public @Nullable RawRow next() {
        return Workbook.guarded(source, this::advance) ? row : null;
    }

    /** A result that was never computed looks like one that is blank, but then no formula has any. */
    @Override
    public List<String> warnings() {
        String warning = Locations.line(source, firstBlankFormula)
                + ": this formula has no saved result, nor has any other, so they were read as blank."
                + " Open the workbook in a spreadsheet and save it, to compute them.";
        return firstBlankFormula == 0 || hasResults ? List.of() : List.of(warning);
    }

    private boolean advance() {
        while (rows.hasNext()) {
            var cells = rows.next();
            line = Math.max(line + 1, cells.getRowNum());
            row.begin(line, line > lastFilledLine + 1 ? lastFilledLine + 1 : 0);
            cells.forEach(this::add);
            if (!row.isBlank()) {
                lastFilledLine = line;
                return true;
            }
        }
        return false;
    }

    private void add(@Nullable Cell cell) {
        String text = cell == null ? "" : text(cell);
        row.add(text);
        if (cell != null && cell.getValue() instanceof BigDecimal) {
            row.noteStoredNumber();
        }
        if (cell != null && cell.getType() == CellType.FORMULA) {
            hasResults |= !text.isEmpty();
            firstBlankFormula = firstBlankFormula == 0 && text.isEmpty() ? line : firstBlankFormula;
        }
    }

    private String text(Cell cell) {
        return switch (cell.getValue()) {
            case BigDecimal _ when isDate(cell) -> date(cell.asDate());
            case BigDecimal number ->
                number(cell.getType() == CellType.FORMULA ? tidied(number) : number, format(cell));
            case Boolean truth -> truth ? "TRUE" : "FALSE";
            case null, default -> Objects.requireNonNullElse(cell.getRawValue(), "");
        };
    }

    private static BigDecimal tidied(BigDecimal result) {
        BigDecimal shown = result.round(SHOWN).stripTrailingZeros();
        return shown.scale() <= 0 ? shown : result;
    }

    /** A format such as 0000 is how a sheet keeps the leading zeros of a history or a site's number. */
    private static String number(BigDecimal stored, String format) {
        double number = stored.doubleValue();
        if (!Double.isFinite(number)) {
            return "#NUM!";
        }
        String text = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        boolean isPadded = format.length() > text.length()
                && format.chars().allMatch(code -> code == '0')
                && text.chars().allMatch(Character::isDigit);
        return isPadded ? format.substring(text.length()) + text : text;
    }

    private static String date(LocalDateTime date) {
        return date.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? date.toLocalDate().toString()
                : date.toString();
    }

    /** The built-in formats from 27 to 36 and from 50 to 58 are East Asian dates, whose codes files leave out. */
    private boolean isDate(Cell cell) {
        if (format(cell).isEmpty()) {
            int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
        }
        return dateFormats.computeIfAbsent(
                format(cell),
                format -> DATE_CODE
                        .matcher(LITERALS.matcher(format).replaceAll(""))
                        .find());
    }

    private static String format(Cell cell) {
        return Objects.requireNonNullElse(cell.getDataFormatString(), "");
    }
}

package org.muster.models.internal.classic.estimators;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.data.Sheet;
import org.muster.data.internal.SheetRows;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;

/** A summary table, whose columns are found by their standard names and hold whole numbers of animals. */
public final class SummarySheet {
    public static final List<String> STANDARD =
            List.of("occasion", "captures", "recaptures", "releases", "losses", "r", "z", "times", "animals");

    /** Sums of products of such counts stay far from overflow. */
    static final double LARGEST = 1e9;

    /** The textbooks' letters. Their case matters, since M, N and R mean other things than m, n and r. */
    private static final Map<String, String> LETTERS = Map.of("captures", "n", "recaptures", "m", "releases", "R");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d*)?");
    private static final Pattern OCCASION = Pattern.compile("(?i)occasion|period|sample");
    private static final Pattern OF_LOSSES = Pattern.compile("(?i)releas|loss|lost|dead|death|died|kill|remov|mortal");

    private final Table table;
    private final Map<String, String> headings;
    private final Map<String, String> used = new HashMap<>();
    private final List<String> unused;
    private final List<String> contradictions = new ArrayList<>();

    public SummarySheet(Sheet sheet, Map<String, String> headings) {
        table = SheetRows.of(sheet).table();
        this.headings = headings;
        unused = new ArrayList<>(table.names());
        for (String column : headings.keySet()) {
            if (!STANDARD.contains(column)) {
                throw new InputException(column + " is not a column of a summary table. Use one of "
                        + String.join(", ", STANDARD) + ".");
            }
            if (find(column).isEmpty()) {
                throw absence(headings.get(column), "Name one of those for " + column + ".");
            }
        }
        for (String name : table.names()) {
            refuseTotals(name);
            if (headings.containsKey("occasion")
                    ? name.equals(find("occasion").orElseThrow())
                    : OCCASION.matcher(name).matches()) {
                requireOrder(name);
                unused.remove(name);
            }
        }
    }

    public String source() {
        return table.source();
    }

    int rows() {
        return table.rows();
    }

    boolean has(String column) {
        return find(column).isPresent();
    }

    void require(String column, String advice) {
        if (!has(column)) {
            throw absence(column, advice);
        }
    }

    /** Returns a cell of a column that is present, or throws if it is blank. */
    double count(int row, String column) {
        if (isBlank(row, column)) {
            throw new InputException(place(row, column) + ": the cell is blank or NA. Write 0 if there were none.");
        }
        String name = use(column);
        String text = table.text(row, name);
        double count = table.variable(name) instanceof Variable.Numbers numbers
                ? numbers.at(row)
                : NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!(count >= 0 && count <= LARGEST && count == Math.rint(count))) {
            throw new InputException(
                    place(row, column) + ": \"" + text + "\" is not a count. Give a whole number from 0 to a billion.");
        }
        return count;
    }

    /** Returns a cell that may be blank, of a column that may be absent. */
    double count(int row, String column, double otherwise) {
        return has(column) && !isBlank(row, column) ? count(row, column) : otherwise;
    }

    /** Returns where a cell is, or its row if the column is absent. */
    String place(int row, String column) {
        return has(column) ? table.place(row, use(column)) : source() + " line " + table.line(row);
    }

    /** Warns of each unused column of numbers that has such a heading, unless it agrees with those that were used. */
    void crossCheck(Pattern heading, Predicate<Variable.Numbers> agrees, String problem) {
        for (String name : unused) {
            if (heading.matcher(name).find()
                    && table.variable(name) instanceof Variable.Numbers numbers
                    && !agrees.test(numbers)) {
                contradictions.add(source() + ": the column " + name + " was not used, and " + problem);
            }
        }
    }

    /** Tells of what would otherwise change the result in silence, such as a misspelt optional column. */
    public void addWarnings(ClassicResultBuilder result) {
        if (!unused.isEmpty()) {
            result.note("Columns not used: " + String.join(", ", unused) + ".");
        }
        contradictions.forEach(result::warn);
        if (has("captures") && !has("releases") && !has("losses")) {
            unused.stream()
                    .filter(name -> OF_LOSSES.matcher(name).find())
                    .forEach(name -> result.warn("The column " + name + " was not used, so every animal was taken to be"
                            + " released. If some were not, name it releases or losses, or do so with ‹columns›."));
        }
        if (used.containsValue("recaptures") && endsInSum("captures") && endsInSum("recaptures")) {
            result.warn(source() + " line " + table.line(rows() - 1) + " was taken as an occasion, but its captures"
                    + " and recaptures are the sums of those above. If it is a row of totals, delete it.");
        }
    }

    private boolean endsInSum(String column) {
        int last = rows() - 1;
        DoubleStream above = IntStream.range(0, last).mapToDouble(row -> count(row, column, 0));
        return last > 1 && count(last, column, 0) == above.sum();
    }

    private boolean isBlank(int row, String column) {
        return table.text(row, use(column)).isEmpty();
    }

    private String use(String column) {
        String name = find(column).orElseThrow();
        String other = used.put(name, column);
        if (other != null && !other.equals(column)) {
            throw new InputException(source() + ": the column " + name + " would be both " + other + " and " + column
                    + ". Give each its own with ‹columns›.");
        }
        unused.remove(name);
        return name;
    }

    private Optional<String> find(String column) {
        String wanted = headings.getOrDefault(column, column);
        if (table.names().contains(wanted)) {
            return Optional.of(wanted);
        }
        boolean isGiven = headings.containsKey(column);
        return table.names().stream()
                .filter(name -> name.equalsIgnoreCase(wanted) && (isGiven || !name.equals("R")))
                .findFirst()
                .or(() -> Optional.ofNullable(LETTERS.get(column))
                        .filter(letter -> !isGiven && table.names().contains(letter)));
    }

    private InputException absence(String heading, String advice) {
        return new InputException(source() + " has no column named " + heading + ". The columns found are "
                + String.join(", ", table.names()) + ". " + advice);
    }

    private void refuseTotals(String name) {
        for (int row = 0; row < rows(); row++) {
            if (TOTAL.matcher(table.text(row, name)).matches()) {
                throw new InputException(table.place(row, name) + ": this looks like a row of totals. Delete it.");
            }
        }
    }

    private void requireOrder(String name) {
        if (table.variable(name) instanceof Variable.Numbers numbers) {
            for (int row = 0; row < rows(); row++) {
                if (table.text(row, name).isEmpty()) {
                    throw new InputException(table.place(row, name) + ": the cell is blank or NA. Give the row its"
                            + " occasion, or delete it if it holds totals.");
                }
                if (row > 0 && !(numbers.at(row) > numbers.at(row - 1))) {
                    throw new InputException(table.place(row, name) + ": this occasion does not come after the one"
                            + " above. Give one row for each occasion, in order of time.");
                }
            }
        }
    }
}

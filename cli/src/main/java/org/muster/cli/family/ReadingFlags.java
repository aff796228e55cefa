package org.muster.cli.family;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.muster.cli.output.Value;
import org.muster.data.Counts;
import org.muster.data.Dataset;
import org.muster.data.Fates;
import org.muster.data.Histories;
import org.muster.data.InpColumns;
import org.muster.data.InputException;
import org.muster.data.Occasions;
import org.muster.data.ReadOptions;
import org.muster.data.Sheet;
import picocli.CommandLine.Option;

/** The flags that say how files are laid out, and the one place where a call's data are read. */
public final class ReadingFlags {
    private static final Path STANDARD_INPUT = Path.of("-");
    private static final String PERIOD = "period";

    @Option(
            names = "--columns",
            paramLabel = "NAMES",
            description =
                    "The files' own names for site, period, visit, count, marked, id, alive, ch, freq, released, cohort or occasion."
                            + "%n  --columns site=Plot,count=Birds%n  --columns ch=y1:y7")
    private @Nullable String columns;

    @Option(
            names = "--periods",
            paramLabel = "N",
            description = "The number of periods in unmarked's wide layout: y.1, y.2, ...")
    private @Nullable Integer periods;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet, if several could be meant.")
    private @Nullable String sheet;

    @Option(names = "--fates-sheet", paramLabel = "NAME", description = "The sheet in the file of --fates.")
    private @Nullable String fatesSheet;

    @Option(names = "--occasions-sheet", paramLabel = "NAME", description = "The sheet in the file of --occasions.")
    private @Nullable String occasionsSheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of text that is not Unicode or Windows-1252, such as windows-1250.")
    private @Nullable String encoding;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "point or comma, where a number such as 1,234 leaves it in doubt.")
    private @Nullable String decimal;

    private final List<Dataset> read = new ArrayList<>();
    private boolean hasReadStandardInput;
    private List<String> takenColumns = List.of();
    private Optional<byte[]> piped = Optional.empty();

    private enum DecimalMark {
        POINT,
        COMMA
    }

    @FunctionalInterface
    private interface StreamReader<D> {
        D read(InputStream content, String name, ReadOptions options);
    }

    /** Reads counts, or a design to simulate on, which need not have any. */
    Counts counts(Path file, boolean isDesign) {
        ReadOptions options = isDesign ? optionsFor(sheet).withOptionalCounts() : optionsFor(sheet);
        return read(file, periods == null ? options : options.withPeriods(periods), Counts::read, Counts::read);
    }

    Fates fates(Path file) {
        return read(file, optionsFor(fatesSheet), Fates::read, Fates::read);
    }

    Histories histories(Path file, InpColumns names) {
        return read(file, optionsFor(sheet).withInpColumns(names), Histories::read, Histories::read);
    }

    Occasions occasions(Path file) {
        return read(file, optionsFor(occasionsSheet), Occasions::read, Occasions::read);
    }

    /** Reads a table of covariates, as the call's only file. */
    public Sheet covariates(Path file) {
        Sheet table = read(file, optionsFor(sheet), Sheet::read, Sheet::read);
        var _ = finish();
        return table;
    }

    /** Lets the call's only file be read more than once, even if it is a pipe. */
    void keep(Path file) throws IOException {
        if (file.equals(STANDARD_INPUT)) {
            piped = Optional.of(System.in.readAllBytes());
        } else if (Files.isReadable(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            try (InputStream pipe = Files.newInputStream(file)) {
                piped = Optional.of(pipe.readAllBytes());
            }
        }
    }

    /** Reads the call's only file as a plain table, and forgets it unless that has the columns wanted. */
    Optional<Sheet> table(Path file, Predicate<List<String>> isWanted) {
        Sheet table = read(file, optionsFor(sheet), Sheet::read, Sheet::read);
        if (isWanted.test(table.columns())) {
            return Optional.of(table);
        }
        read.clear();
        return Optional.empty();
    }

    /** Returns the headings that were given for these columns, which no reader then sees. */
    Map<String, String> takeHeadings(List<String> names) {
        Map<String, String> taken = headings();
        taken.keySet().retainAll(names);
        takenColumns = names;
        return taken;
    }

    /** Returns how a report names a file. */
    public static String shown(Path file) {
        return file.equals(STANDARD_INPUT) ? "standard input" : file.toString();
    }

    /** Checks that each flag has served some file, once all are read, and returns the readers' warnings. */
    List<String> finish() {
        try {
            requireFile(periods, "--periods", Counts.class);
            requireFile(fatesSheet, "--fates-sheet", Fates.class);
            requireFile(occasionsSheet, "--occasions-sheet", Occasions.class);
            headings().forEach(this::requireUse);
            return read.stream().flatMap(data -> data.warnings().stream()).toList();
        } finally {
            read.clear();
        }
    }

    /** Returns the flags that were given, by name, for a saved result to replay. */
    public Value.Fields options() {
        return new Value.Fields(flags().stream()
                .filter(flag -> !flag.value().equals(Value.ABSENT))
                .toList());
    }

    /** Returns every flag, as {@link Value#ABSENT} unless it was given. */
    public List<Value.Field> flags() {
        return List.of(
                new Value.Field("columns", Value.unlessEmpty(columns)),
                new Value.Field("periods", periods == null ? Value.ABSENT : Value.of(periods)),
                new Value.Field("sheet", Value.unlessEmpty(sheet)),
                new Value.Field("fates-sheet", Value.unlessEmpty(fatesSheet)),
                new Value.Field("occasions-sheet", Value.unlessEmpty(occasionsSheet)),
                new Value.Field("encoding", Value.unlessEmpty(encoding)),
                new Value.Field("decimal", Value.unlessEmpty(decimal)));
    }

    private <D extends Dataset> D read(
            Path file, ReadOptions options, BiFunction<Path, ReadOptions, D> fromFile, StreamReader<D> fromStream) {
        boolean isStandardInput = file.equals(STANDARD_INPUT);
        if (isStandardInput && piped.isEmpty() && hasReadStandardInput) {
            throw new InputException("Standard input (-) can be read only once. Name a file instead.");
        }
        hasReadStandardInput |= isStandardInput;
        InputStream stream = piped.<InputStream>map(ByteArrayInputStream::new).orElse(System.in);
        D data = isStandardInput || piped.isPresent()
                ? fromStream.read(stream, shown(file), options)
                : fromFile.apply(file, options);
        read.add(data);
        return data;
    }

    private ReadOptions optionsFor(@Nullable String sheetName) {
        ReadOptions options = ReadOptions.defaults();
        for (var column : headings().entrySet()) {
            options = options.withColumn(column.getKey(), column.getValue());
        }
        if (encoding != null) {
            options = options.withEncoding(charset(encoding));
        }
        if (decimal != null) {
            DecimalMark mark = Keyword.parse("--decimal", decimal, DecimalMark.values());
            options = options.withDecimalMark(mark == DecimalMark.POINT ? '.' : ',');
        }
        return sheetName == null ? options : options.withSheet(sheetName);
    }

    /** A heading may hold a comma, so only one that comes before another name and = ends it. */
    private Map<String, String> headings() {
        Map<String, String> headings = new LinkedHashMap<>();
        for (String pair : columns == null ? new String[0] : columns.split(",(?=\\s*\\w+\\s*=)", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2) {
                throw new InputException("--columns cannot be \"" + columns
                        + "\". Give standard columns and the file's names for them, as in site=Plot,count=Birds.");
            }
            String column = sides[0].strip().toLowerCase(Locale.ROOT);
            if (headings.put(column, sides[1].strip()) != null) {
                throw new InputException("--columns names " + column + " twice. Keep one.");
            }
        }
        takenColumns.forEach(headings::remove);
        return headings;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--encoding cannot be \"" + name
                            + "\". Give a name such as windows-1250, ISO-8859-15, MacRoman or Shift_JIS.",
                    e);
        }
    }

    /** A reader refuses a heading that its file lacks, except that of period, which two kinds of file share. */
    private void requireUse(String column, String heading) {
        Class<? extends Dataset> kind = switch (column) {
            case "id", "alive" -> Fates.class;
            case "ch", "freq", "released", "cohort" -> Histories.class;
            case "occasion" -> Occasions.class;
            default -> Counts.class;
        };
        requireFile(heading, "--columns " + column + "=" + heading, kind);
        if (column.equals(PERIOD)
                && read.stream().flatMap(data -> data.columns().stream()).noneMatch(heading::equalsIgnoreCase)) {
            throw new InputException("--columns period=" + heading + " matches no column. Use one of "
                    + String.join(", ", read.getFirst().columns()) + ".");
        }
    }

    private void requireFile(@Nullable Object value, String flag, Class<? extends Dataset> kind) {
        if (value != null && read.stream().noneMatch(kind::isInstance)) {
            throw new InputException("%s is for a file of %s, but this call reads none. Leave it out."
                    .formatted(flag, kind.getSimpleName().toLowerCase(Locale.ROOT)));
        }
    }
}

package org.muster.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.muster.data.InputException;

/**
 * The files at a path, or a pattern of paths, that may hold rows. Spark would pass over some of them without a word.
 *
 * @param pattern the path as Spark must be given it
 * @param inFolderNames the columns, in lower case, whose values are in the names of folders such as {@code year=2020}
 */
public record SparkInputFiles(
        SparkSession spark, String path, String pattern, List<Path> files, Set<String> inFolderNames) {
    private static final Pattern WILDCARD = Pattern.compile("[\\[\\]{}*?]");
    private static final Pattern BOOKKEEPING =
            Pattern.compile("_SUCCESS|_(common_)?metadata|_(started|committed)_.*|\\..*\\.crc|\\.DS_Store");

    /**
     * Lists them, at any depth.
     *
     * @throws InputException if there are none
     */
    public static SparkInputFiles at(SparkSession spark, String path) {
        try {
            FileSystem system =
                    new Path(path).getFileSystem(spark.sparkContext().hadoopConfiguration());
            String pattern =
                    system.exists(new Path(path)) ? WILDCARD.matcher(path).replaceAll("\\\\$0") : path;
            FileStatus[] matches = system.globStatus(new Path(pattern));
            if (matches == null || matches.length == 0) {
                throw new InputException(path + " does not exist. Check its name and the working directory.");
            }
            List<Path> files = new ArrayList<>();
            Set<String> inFolderNames = new HashSet<>();
            collect(system, matches, files, inFolderNames);
            if (files.isEmpty()) {
                throw new InputException(path + " is empty.");
            }
            return new SparkInputFiles(spark, path, pattern, List.copyOf(files), Set.copyOf(inFolderNames));
        } catch (IOException e) {
            throw new UncheckedIOException(path + " cannot be listed: " + e.getMessage(), e);
        }
    }

    private static void collect(FileSystem system, FileStatus[] entries, List<Path> files, Set<String> inFolderNames)
            throws IOException {
        for (FileStatus entry : entries) {
            if (entry.isDirectory()) {
                FileStatus[] inner = system.listStatus(entry.getPath());
                Stream.of(inner)
                        .filter(FileStatus::isDirectory)
                        .map(folder -> folder.getPath().getName().toLowerCase(Locale.ROOT))
                        .filter(name -> name.contains("="))
                        .forEach(name -> inFolderNames.add(name.substring(0, name.indexOf('='))));
                collect(system, inner, files, inFolderNames);
            } else if (entry.getLen() > 0
                    && !BOOKKEEPING.matcher(entry.getPath().getName()).matches()) {
                files.add(entry.getPath());
            }
        }
    }

    public boolean hasParquet() {
        return files.stream().anyMatch(file -> file.getName().endsWith(".parquet"));
    }

    /** Does the work of {@link org.muster.spark.SparkCounts#parquet}. */
    public Dataset<Row> asParquet() {
        return read(spark.read().format("parquet").option("mergeSchema", true));
    }

    /** Does the work of {@link org.muster.spark.SparkCounts#csv}. */
    public Dataset<Row> asCsv(String separator) {
        Dataset<Row> table = read(csvReader(separator).option("header", true));
        StructField[] columns = table.schema().fields().clone();

        // Spark makes up a name for a column with no heading, and then refuses the header for not having it.
        int[] madeUp = IntStream.range(0, columns.length)
                .filter(column -> columns[column].name().equals("_c" + column))
                .toArray();
        if (madeUp.length == 0) {
            return table;
        }
        Row header = ReadFailures.guard(read(csvReader(separator))::first);
        int[] blank = IntStream.of(madeUp).filter(header::isNullAt).toArray();
        if (blank.length > 1) {
            throw new InputException(path + " line 1: columns " + (blank[0] + 1) + " and " + (blank[1] + 1)
                    + " have no heading. Name or delete such columns, and delete any title above the header.");
        }
        for (int column : blank) {
            columns[column] = DataTypes.createStructField("", DataTypes.StringType, true);
        }
        return read(csvReader(separator).option("header", true).schema(new StructType(columns)));
    }

    private DataFrameReader csvReader(String separator) {
        return spark.read()
                .format("csv")
                .option("sep", separator)
                .option("escape", "\"")
                .option("enforceSchema", false)
                .option("mode", "FAILFAST");
    }

    /**
     * Reads them all.
     *
     * @throws InputException if Spark cannot, or would leave one out
     */
    private Dataset<Row> read(DataFrameReader reader) {
        Dataset<Row> table = open(reader);
        if (!inFolderNames.isEmpty()) {
            table = open(reader.schema(withFolderNamesAsText(table.schema())));
        }
        Set<String> taken = Stream.of(table.inputFiles())
                .map(file -> URI.create(file).getPath())
                .collect(Collectors.toSet());
        for (Path file : files) {
            if (!taken.contains(file.toUri().getPath())) {
                throw new InputException("Spark would leave out " + file
                        + ". It skips names that begin with _ or a dot, and inner folders that are not named like year=2020."
                        + " Rename the file, or move it.");
            }
        }
        return table;
    }

    /** Spark would take them for numbers, and so make one site of {@code site=1.1} and {@code site=1.10}. */
    private StructType withFolderNamesAsText(StructType schema) {
        return new StructType(Stream.of(schema.fields())
                .map(column -> inFolderNames.contains(column.name().toLowerCase(Locale.ROOT))
                        ? DataTypes.createStructField(column.name(), DataTypes.StringType, true)
                        : column)
                .toArray(StructField[]::new));
    }

    private Dataset<Row> open(DataFrameReader reader) {
        try {
            return ReadFailures.guard(() -> reader.load(pattern));
        } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
            if (e instanceof SparkThrowable) {
                throw new InputException(path + " cannot be read: " + e.getMessage(), e);
            }
            throw e;
        }
    }
}

package org.muster.data.internal.file;

import java.util.Locale;

/** The bounds on a file, which stop a damaged or hostile one early. They are far above any study's needs. */
public final class InputLimits {
    /** What gzip may expand to. A million sites take about 1 GB. */
    static final long GZIP_BYTES = 16_000_000_000L;

    /** What a workbook's parts may expand to. A full sheet of 30 columns takes about 1 GB. */
    public static final long WORKBOOK_BYTES = 4_000_000_000L;

    /** The size of a workbook as it is saved, which is held in memory. */
    public static final int SAVED_WORKBOOK_BYTES = 500_000_000;

    /** Data compress some 5 to 30 times, and one byte repeated about 1,000 times. */
    static final int EXPANSION = 200;

    /** The size up to which any expansion is harmless. */
    static final long FREELY_EXPANDED_BYTES = 50_000_000;

    public static final int LINE_CHARACTERS = 1_000_000;

    /** As many as Excel has. */
    public static final int COLUMNS = 16_384;

    public static final int LINES = 2_000_000_000;

    private InputLimits() {}

    /** Returns a limit with its thousands marked. */
    public static String shown(long limit) {
        return String.format(Locale.ROOT, "%,d", limit);
    }
}

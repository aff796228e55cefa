package org.muster.report.internal.figure;

import java.text.Normalizer;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.report.internal.plot.Plot;

/** A plot that has been drawn, with its number and its caption. */
public final class Figure {
    /** Matches the name of each file of any figure. */
    public static final Pattern FILE = Pattern.compile("figure-\\d{2,}-[a-z0-9-]*\\.(svg|png|csv)");

    private static final int LONGEST_NAME = 48;

    private final int number;
    private final String title;
    private final String caption;
    private final FigureImage picture;
    private final byte[] svg;

    Figure(int number, String title, String caption, FigureImage picture) {
        this.number = number;
        this.title = title;
        this.caption = (caption + " " + String.join(" ", picture.plot().notes())).strip();
        this.picture = picture;
        svg = picture.svg(title);
    }

    public int number() {
        return number;
    }

    public String title() {
        return title;
    }

    public String caption() {
        return caption;
    }

    public Plot plot() {
        return picture.plot();
    }

    /** Returns an address that holds the whole picture. */
    public String dataUrl() {
        return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg);
    }

    /** Returns the name of its files, less their endings. It is safe on any system, and the number makes it unique. */
    public String name() {
        String letters = Normalizer.normalize(title, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String words = letters.substring(0, Math.min(letters.length(), LONGEST_NAME));
        return String.format(Locale.ROOT, "figure-%02d-%s", number, words.replaceAll("^-|-$", ""));
    }

    List<OutputFile> files() {
        return List.of(
                new OutputFile(name() + ".svg", out -> out.write(svg)),
                new OutputFile(name() + ".png", picture.png()),
                OutputFile.csv(name() + ".csv", plot().table()));
    }
}

package example.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.muster.analysis.Analysis;
import org.muster.analysis.Estimate;
import org.muster.analysis.Estimation;
import org.muster.data.Counts;
import org.muster.models.nmix.NMixture;
import org.muster.report.HtmlReport;

/** Fits, saves, opens and reports, so that each library that those two modules depend on is loaded. */
public final class Main {
    private static final String COUNTS = """
        site,period,count
        a,1,2
        b,1,3
        c,1,4
        d,1,7
        """;

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("."), "results");
        var counts = Counts.read(Files.writeString(folder.resolve("counts.csv"), COUNTS, UTF_8));
        // With perfect detection, the counts are Poisson.
        Analysis.of(NMixture.of(counts).fix("p=1").build()).fit().save(folder.resolve("fit"));

        Estimation opened = Estimation.open(folder.resolve("fit"));
        Estimate lambda = opened.naturalValues().getFirst();
        System.out.printf(
                Locale.ROOT,
                "%s %.2f, from %.2f to %.2f%n",
                lambda.name(),
                lambda.value(),
                lambda.lower().orElseThrow(),
                lambda.upper().orElseThrow());
        IO.println(
                "figures " + HtmlReport.of(opened, opened.check(20, 1)).html().contains("image/svg+xml"));
    }
}

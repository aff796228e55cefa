package org.muster.models.classic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.models.Specification;
import org.muster.models.capture.Family;
import org.muster.models.internal.capture.family.CaptureFamilies;
import org.muster.models.internal.capture.family.CaptureFamily;
import org.muster.models.internal.capture.histories.Alphabet;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.Protocol;
import org.muster.models.internal.classic.marray.ComponentTables;
import org.muster.models.internal.classic.marray.EffortCheck;
import org.muster.models.internal.classic.marray.MArrayBuilder;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.spec.Keyword;
import org.muster.models.internal.spec.ModelFamily;

/** The m-array of some histories, their statistics by occasion, and the tests of fit that need no more. Immutable. */
public final class HistorySummary {
    private final CaptureFamily family;
    private final Alphabet alphabet;
    private final MArrayBuilder releases;
    private final EffortCheck effort;
    private final boolean isWhole;

    private HistorySummary(CaptureFamily family, HistoryRows data, Alphabet alphabet, IntStream rows) {
        this.family = family;
        this.alphabet = alphabet;
        releases = new MArrayBuilder(alphabet, family.protocol() == Protocol.KNOWN_FATES);
        effort = new EffortCheck(!family.protocol().isMarkedOnce(), alphabet.isLiveAndDead());
        boolean whole = true;
        for (int row : rows.toArray()) {
            History history = alphabet.history(row);
            alphabet.check(history);
            double animals = Math.abs(data.frequency(row));
            whole &= animals == Math.rint(animals);
            releases.add(history, animals);
            effort.add(history);
        }
        isWhole = whole;
    }

    /**
     * Counts histories, which are read as this model reads them. A {@code .} counts as not met.
     *
     * @throws InputException if the model cannot have one of the histories
     */
    public static HistorySummary of(Family family, Histories histories) {
        return from(Specification.of(Keyword.of(family)), histories);
    }

    /** The same, for the family of a specification, which need not be among the constants of {@link Family}. */
    public static HistorySummary from(Specification specification, Histories histories) {
        CaptureFamily family = CaptureFamilies.named(specification.family());
        HistoryRows data = HistoryRows.of(histories);
        return new HistorySummary(family, data, alphabet(family, data), IntStream.range(0, data.rows()));
    }

    /**
     * Counts the histories apart for each value of a column, in the order of those values.
     *
     * @throws InputException if the model cannot have one of the histories, or the column or one of its cells is
     *     missing
     */
    public static SequencedMap<String, HistorySummary> byGroup(Family family, Histories histories, String column) {
        return fromEachGroup(Specification.of(Keyword.of(family)), histories, column);
    }

    /** The same, for the family of a specification. */
    public static SequencedMap<String, HistorySummary> fromEachGroup(
            Specification specification, Histories histories, String column) {
        CaptureFamily family = CaptureFamilies.named(specification.family());
        HistoryRows data = HistoryRows.of(histories);
        Alphabet alphabet = alphabet(family, data);
        Map<String, List<Integer>> rows = IntStream.range(0, data.rows())
                .boxed()
                .collect(Collectors.groupingBy(row -> data.table().text(row, column)));
        if (rows.containsKey("")) {
            throw new InputException(data.table().place(rows.get("").getFirst(), column)
                    + ": the cell is blank or NA. Give every animal its group, or one such as \"unknown\".");
        }
        SequencedMap<String, HistorySummary> groups = new LinkedHashMap<>();
        for (String label : FactorLevels.sorted(rows.keySet())) {
            IntStream own = rows.getOrDefault(label, List.of()).stream().mapToInt(Integer::intValue);
            groups.put(label, new HistorySummary(family, data, alphabet, own));
        }
        return Collections.unmodifiableSequencedMap(groups);
    }

    private static Alphabet alphabet(CaptureFamily family, HistoryRows data) {
        if (family.abundance() == ModelFamily.AbundanceKind.BY_PRIMARY_PERIOD) {
            throw new InputException("The " + family.name() + " model has no summary, since an m-array knows"
                    + " nothing of primary periods. For the counts at each occasion, summarise the file as closed."
                    + " To check a fit, use gof.");
        }
        if (family.protocol().isLiveAndDead()) {
            // The model knows what cannot happen, such as a capture after death.
            var _ = Specification.of(family.name()).build(data);
        }
        return new Alphabet(data, family.protocol());
    }

    /** Returns the number of occasions. */
    public int occasions() {
        return releases.occasions();
    }

    /** Returns the strata of the whole file in order, or none for a model without them. */
    public List<String> strata() {
        return alphabet.strata();
    }

    /** Returns the statistics of each occasion, over all strata. */
    public List<OccasionCounts> byOccasion() {
        return releases.byOccasion();
    }

    /** Returns each interval's losses on resighting, which {@link OccasionCounts#foundDead} includes. */
    public List<Double> removed() {
        return releases.removed();
    }

    /** Returns the cohorts that have any animals and could be met again, in order of release. */
    public List<Cohort> mArray() {
        return releases.mArray();
    }

    /**
     * Returns a sentence that names a time at which only some of the marked animals were looked for, if there is one.
     * Estimators and tests that rest on these statistics then do not hold.
     */
    public Optional<String> unevenEffort() {
        return effort.unevenness();
    }

    /**
     * Returns the components of the model's test of fit: Tests 3 and 2 for {@code CJS}, and for {@code JS} with one
     * stratum, and Barker's for those with resightings or recoveries. Other models have none, and nor do histories with
     * {@linkplain #unevenEffort uneven effort}.
     */
    public List<ContingencyTable> tests() {
        boolean isTestable = family.hasContingencyTests() && unevenEffort().isEmpty() && strata().size() <= 1;
        return isTestable ? ComponentTables.of(family.protocol(), releases) : List.of();
    }

    /** Returns messages about what is allowed but may be a mistake. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(alphabet.warning().stream().toList());
        if (!isWhole) {
            warnings.add("Some frequencies are not whole numbers. Standard errors and tests take them for numbers of"
                    + " animals, and a table with a fraction in it gets no exact test.");
        }
        return List.copyOf(warnings);
    }
}

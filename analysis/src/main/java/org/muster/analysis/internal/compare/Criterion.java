package org.muster.analysis.internal.compare;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.muster.analysis.internal.json.Value;

/** What results are ranked by. Less is better. */
interface Criterion {
    /**
     * A number that goes with each result's score.
     *
     * @param key its name in JSON and CSV
     * @param decimals how many a person is shown
     */
    record Figure(String key, String heading, int decimals, Function<Candidate, OptionalDouble> of) {}

    String name();

    /** Returns a result's score, if it has one. */
    OptionalDouble score(Candidate candidate);

    /** Returns the numbers that the score is made of. */
    List<Figure> figures();

    /** Returns what to say beside a result's score, or in its place. */
    List<String> notes(Candidate candidate);

    /** Returns its name and settings, in words. */
    String text();

    Value.Fields json();

    List<String> warnings();
}

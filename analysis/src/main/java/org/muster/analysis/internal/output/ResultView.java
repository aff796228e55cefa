package org.muster.analysis.internal.output;

import java.util.List;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;

/** A result, in each of the forms that a user may ask for. */
public interface ResultView {

    /** Returns the lines of some sections, with a blank line between those that have any. */
    static List<String> sections(List<List<String>> sections) {
        return sections.stream()
                .filter(section -> !section.isEmpty())
                .flatMap(section -> Stream.concat(Stream.of(""), section.stream()))
                .skip(1)
                .toList();
    }

    /** Returns the lines for a person to read. */
    List<String> text();

    /** Returns it as one JSON object. */
    Value.Fields json();

    /** Returns the files in which it is saved. */
    default List<OutputFile> files() {
        return List.of();
    }

    /** Returns all that the user should know before trusting the result. */
    default List<String> warnings() {
        return List.of();
    }

    /** Returns false if the result rests on a search that did not reach a maximum, or on chains that disagree. */
    default boolean converged() {
        return true;
    }
}

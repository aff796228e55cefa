package org.muster.data.internal.raw;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Columns whose headings differ only in a final number, such as {@code y.1}, {@code y.2} and {@code y.3}.
 *
 * @param prefix what comes before the number
 * @param members the columns, in order of their numbers
 */
public record NumberedColumns(String prefix, List<Member> members) {
    private static final Pattern NUMBER = Pattern.compile("(?<!\\d)\\d{1,6}\\z");
    private static final String JOINERS = "._ ";

    /** A column's number, and its position in the header. */
    public record Member(int number, int position) {}

    /** Returns all the series among these headings, even those of one column. */
    public static List<NumberedColumns> among(List<String> headings) {
        Map<String, List<Member>> byPrefix = new LinkedHashMap<>();
        for (int position = 0; position < headings.size(); position++) {
            Matcher number = NUMBER.matcher(headings.get(position));
            if (number.find()) {
                byPrefix.computeIfAbsent(headings.get(position).substring(0, number.start()), _ -> new ArrayList<>())
                        .add(new Member(Integer.parseInt(number.group()), position));
            }
        }
        byPrefix.values().forEach(members -> members.sort(comparingInt(Member::number)));
        return byPrefix.entrySet().stream()
                .map(entry -> new NumberedColumns(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Returns whether a dot, an underscore or a space comes before the number. */
    public boolean isJoined() {
        return !prefix.isEmpty() && JOINERS.indexOf(prefix.charAt(prefix.length() - 1)) >= 0;
    }

    /** Returns the name that the columns share, such as {@code y}. */
    public String stem() {
        return isJoined() ? prefix.substring(0, prefix.length() - 1) : prefix;
    }

    public int size() {
        return members.size();
    }

    public int firstNumber() {
        return members.getFirst().number();
    }

    /** Returns whether the numbers go up in ones from this one. */
    public boolean runsFrom(int first) {
        return IntStream.range(0, size()).allMatch(i -> members.get(i).number() == first + i);
    }

    /** Returns the columns' positions, in order of their numbers. */
    public int[] positions() {
        return members.stream().mapToInt(Member::position).toArray();
    }

    /** Returns the first and last headings, joined by this text. */
    public String span(List<String> headings, String to) {
        int[] positions = positions();
        return headings.get(positions[0]) + to + headings.get(positions[size() - 1]);
    }
}

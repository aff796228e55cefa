package org.muster.analysis.internal.json;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result as data: anything that JSON can hold. Those that are not containers also serve as the cells of a CSV file.
 */
public sealed interface Value {
    /** A value that does not exist. */
    Value ABSENT = new Absent();

    static Value of(String text) {
        return new Text(text);
    }

    static Value of(long number) {
        return new Whole(number);
    }

    /** Returns the number, or {@link #ABSENT} if it is not finite. */
    static Value of(double number) {
        return Double.isFinite(number) ? new Real(number) : ABSENT;
    }

    static Value of(OptionalDouble number) {
        return of(number.orElse(Double.NaN));
    }

    /** Returns a number that is usually whole, such as a time or a frequency, with no decimal point if it is. */
    static Value plain(double number) {
        long whole = (long) number;
        return (double) whole == number ? of(whole) : of(number);
    }

    /** Returns the text, or {@link #ABSENT} if there is none. */
    static Value unlessEmpty(@Nullable String text) {
        return text == null || text.isEmpty() ? ABSENT : of(text);
    }

    static Value of(boolean flag) {
        return new Flag(flag);
    }

    static Value of(List<String> texts) {
        return new Items(texts.stream().map(Value::of).toList());
    }

    /** Returns an object with a field for each entry, in order. */
    static <T> Fields object(Map<String, T> entries, Function<T, Value> value) {
        return new Fields(entries.entrySet().stream()
                .map(entry -> new Field(entry.getKey(), value.apply(entry.getValue())))
                .toList());
    }

    static Value numbers(List<Double> numbers) {
        return new Items(
                numbers.stream().map(number -> of(number.doubleValue())).toList());
    }

    static Value messages(List<String> messages) {
        return new Items(messages.stream().<Value>map(Message::new).toList());
    }

    /** See {@link #ABSENT}. */
    record Absent() implements Value {}

    /** Text, which may be the user's. */
    record Text(String text) implements Value {}

    /** Muster's own words, in which the names of options are worded as the reader gives them when it is written. */
    record Message(String text) implements Value {}

    /** An integer. */
    record Whole(long number) implements Value {}

    /** A finite number. */
    record Real(double number) implements Value {}

    /** True or false. */
    record Flag(boolean flag) implements Value {}

    /** A sequence. The list is not copied, so it may make its items as they are read. */
    record Items(List<Value> items) implements Value {}

    /** One of {@link Fields}. */
    record Field(String name, Value value) {}

    /** Named values, in order. Those that were read from a user's JSON may repeat a name. */
    record Fields(List<Field> fields) implements Value {
        public static final Fields NONE = new Fields(List.of());

        public Fields with(String name, Value value) {
            return with(new Fields(List.of(new Field(name, value))));
        }

        public Fields with(Fields more) {
            return new Fields(
                    Stream.concat(fields.stream(), more.fields.stream()).toList());
        }

        /** Returns the first value of this name, or {@link #ABSENT}. */
        public Value get(String name) {
            return fields.stream()
                    .filter(field -> field.name().equals(name))
                    .map(Field::value)
                    .findFirst()
                    .orElse(ABSENT);
        }
    }
}

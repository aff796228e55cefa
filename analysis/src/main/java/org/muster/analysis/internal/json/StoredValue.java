package org.muster.analysis.internal.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.data.InputException;

/**
 * A part of a stored result's JSON. Asking it for what it does not hold is an error that names the file and the key.
 *
 * @param path the keys that lead here
 */
public record StoredValue(Value value, String source, String path) {
    /** Reads a file. */
    public static StoredValue read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new StoredValue(Json.read(in), file.toString(), "");
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw new InputException(
                    file + " is not a saved result, or is damaged: it is not valid JSON"
                            + (place == null
                                    ? ""
                                    : " near line " + place.getLineNr() + ", column " + place.getColumnNr())
                            + ". Give the folder that ‹out› wrote.",
                    e);
        } catch (IOException e) {
            throw new InputException(file + " cannot be read (" + IoFailure.reason(e) + ").", e);
        }
    }

    /** Returns a field of this object, which may be absent. */
    public StoredValue get(String key) {
        return within(object().get(key), key);
    }

    private StoredValue within(Value part, Object key) {
        return new StoredValue(part, source, path.isEmpty() ? key.toString() : path + "." + key);
    }

    public boolean isAbsent() {
        return value.equals(Value.ABSENT);
    }

    public Value.Fields object() {
        return as(Value.Fields.class, "an object");
    }

    /** Returns this object's fields, in order. */
    public Map<String, StoredValue> fields() {
        Map<String, StoredValue> fields = new LinkedHashMap<>();
        object().fields().forEach(field -> fields.put(field.name(), within(field.value(), field.name())));
        return fields;
    }

    public List<StoredValue> items() {
        List<Value> items = as(Value.Items.class, "a list").items();
        return IntStream.range(0, items.size())
                .mapToObj(i -> within(items.get(i), i + 1))
                .toList();
    }

    public String text() {
        return value instanceof Value.Message(String message)
                ? message
                : as(Value.Text.class, "text").text();
    }

    public List<String> texts() {
        return items().stream().map(StoredValue::text).toList();
    }

    public List<Double> numbers() {
        return items().stream().map(StoredValue::number).toList();
    }

    public long whole() {
        return as(Value.Whole.class, "a whole number").number();
    }

    /** Returns a value that is neither a list nor an object. */
    public Value single() {
        if (value instanceof Value.Items || value instanceof Value.Fields) {
            throw damaged("is not one value");
        }
        return value;
    }

    public boolean flag() {
        return as(Value.Flag.class, "true or false").flag();
    }

    public double number() {
        return value instanceof Value.Whole(long whole)
                ? (double) whole
                : as(Value.Real.class, "a number").number();
    }

    public OptionalDouble optionalNumber() {
        return isAbsent() ? OptionalDouble.empty() : OptionalDouble.of(number());
    }

    private <V extends Value> V as(Class<V> type, String expected) {
        if (!type.isInstance(value)) {
            throw damaged(isAbsent() ? "is missing" : "is not " + expected);
        }
        return type.cast(value);
    }

    /** Returns an exception that says what is wrong with this part. */
    public InputException damaged(String problem) {
        return new InputException(source + " is damaged: " + (path.isEmpty() ? "it" : "\"" + path + "\"") + " "
                + problem + ". Restore it, or fit the model again.");
    }
}

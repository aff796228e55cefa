package org.muster.analysis.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serial;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.text.Printable;

/** Values to and from JSON. */
public final class Json {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .characterEscapes(new JsonEscapes())
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            // Output that was cut short must not look complete.
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            // So that a caller can say which value is NaN, which helps more than a position does.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private Json() {}

    /** Writes a value as one line of UTF-8, with each {@link Value.Message} in this wording. */
    public static void write(Value value, OutputStream out, UnaryOperator<String> wording) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            write(value, json, wording);
            json.writeRaw('\n');
        }
    }

    /** Returns a value as JSON. */
    public static String show(Value value) {
        var bytes = new ByteArrayOutputStream();
        try {
            write(value, bytes, UnaryOperator.identity());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(UTF_8).strip();
    }

    private static void write(Value value, JsonGenerator json, UnaryOperator<String> wording) throws IOException {
        switch (value) {
            case Value.Absent _ -> json.writeNull();
            case Value.Text(String text) -> json.writeString(text);
            case Value.Message(String text) -> json.writeString(wording.apply(text));
            case Value.Whole(long number) -> json.writeNumber(number);
            case Value.Real(double number) -> json.writeNumber(number);
            case Value.Flag(boolean flag) -> json.writeBoolean(flag);
            case Value.Items(List<Value> items) -> {
                json.writeStartArray();
                for (Value item : items) {
                    write(item, json, wording);
                }
                json.writeEndArray();
            }
            case Value.Fields(List<Value.Field> fields) -> {
                json.writeStartObject();
                for (Value.Field field : fields) {
                    json.writeFieldName(field.name());
                    write(field.value(), json, wording);
                }
                json.writeEndObject();
            }
        }
    }

    /**
     * Reads the one value that a stream holds. Numbers that are not finite become {@link Value#ABSENT}.
     *
     * @throws com.fasterxml.jackson.core.JsonProcessingException if the stream holds anything else
     */
    public static Value read(InputStream in) throws IOException {
        try (JsonParser json = FACTORY.createParser(in)) {
            json.nextToken();
            Value value = read(json);
            if (json.nextToken() != null) {
                throw new JsonParseException(json, "text after the value");
            }
            return value;
        }
    }

    private static Value read(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_NULL -> Value.ABSENT;
            case VALUE_STRING -> Value.of(json.getText());
            case VALUE_TRUE, VALUE_FALSE -> Value.of(json.getBooleanValue());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                json.getNumberType() == JsonParser.NumberType.INT || json.getNumberType() == JsonParser.NumberType.LONG
                        ? Value.of(json.getLongValue())
                        : Value.of(json.getDoubleValue());
            case START_ARRAY -> {
                List<Value> items = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    items.add(read(json));
                }
                yield new Value.Items(items);
            }
            case START_OBJECT -> {
                List<Value.Field> fields = new ArrayList<>();
                while (json.nextValue() != JsonToken.END_OBJECT) {
                    fields.add(new Value.Field(json.currentName(), read(json)));
                }
                yield new Value.Fields(fields);
            }
            case null, default -> throw new JsonParseException(json, "no value");
        };
    }

    /** Escapes the control characters that JSON allows bare but that a terminal would obey. */
    private static final class JsonEscapes extends CharacterEscapes {
        @Serial
        private static final long serialVersionUID = 1;

        private static final int DELETE = 0x7F;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] escapes = standardAsciiEscapesForJSON();
            escapes[DELETE] = ESCAPE_STANDARD;
            return escapes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return Printable.isControl(character) ? new SerializedString(Printable.escape((char) character)) : null;
        }
    }
}

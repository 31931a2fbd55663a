package org.epiloom.report.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes JSON that is safe inside a script element, with numbers no longer than a chart needs. */
final class Json implements Closeable {
    private static final MathContext DIGITS = new MathContext(4);

    private final JsonGenerator out;

    Json(Writer page) throws IOException {
        out = new JsonFactory()
                .createGenerator(page)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .setCharacterEscapes(new NoMarkup());
    }

    Json key(String name) {
        return write(() -> out.writeFieldName(name));
    }

    Json text(String value) {
        return write(() -> out.writeString(value));
    }

    /** Writes a date as its day of the epoch. */
    Json day(LocalDate date) {
        return write(() -> out.writeNumber(date.toEpochDay()));
    }

    /** Writes null for what is not finite. */
    Json number(double value) {
        return write(() -> {
            if (!Double.isFinite(value)) {
                out.writeNull();
            } else if (Math.abs(value) < 1e15 && (Math.abs(value) >= 1000 || value == Math.rint(value))) {
                out.writeNumber(Math.round(value));
            } else {
                out.writeNumber(BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros());
            }
        });
    }

    /** Writes a finite number with all its digits. */
    Json exact(double value) {
        return write(() -> out.writeNumber(value));
    }

    Json numbers(double... values) {
        write(out::writeStartArray);
        for (double value : values) {
            number(value);
        }
        return write(out::writeEndArray);
    }

    <T> Json list(Collection<T> items, Consumer<T> writer) {
        write(out::writeStartArray);
        items.forEach(writer);
        return write(out::writeEndArray);
    }

    /** Writes each item as an object. Users' names are always values and never keys, where some mean things to a browser. */
    <T> Json objects(Collection<T> items, Consumer<T> fields) {
        return list(items, item -> object(() -> fields.accept(item)));
    }

    Json object(Runnable fields) {
        write(out::writeStartObject);
        fields.run();
        return write(out::writeEndObject);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private Json write(Step step) {
        try {
            step.take();
            return this;
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private interface Step {
        void take() throws IOException;
    }

    private static final class NoMarkup extends CharacterEscapes {
        private static final long serialVersionUID = 1L;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            "<>&".chars().forEach(character -> codes[character] = ESCAPE_STANDARD);
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }
}

package org.epiloom.data.hub;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.data.input.FileFaults;

/** Reads JSON as nodes that know their lines. A key whose value is null is left out. */
final class JsonFile {
    private JsonFile() {}

    static Node.Mapping read(Path file) {
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            if (json.nextToken() == null) {
                throw new InvalidInputException(Position.of(file.toString()), "the file is empty");
            }
            return node(json, file).asMapping();
        } catch (JsonProcessingException malformed) {
            throw new InvalidInputException(
                    position(file, Objects.requireNonNullElse(malformed.getLocation(), JsonLocation.NA)),
                    "this is not valid JSON: " + malformed.getOriginalMessage());
        } catch (IOException failure) {
            throw FileFaults.unreadable(file.toString(), failure);
        }
    }

    static Node.Mapping readIfPresent(Path file) {
        return Files.isRegularFile(file) ? read(file) : Node.Mapping.EMPTY;
    }

    /** Returns the text under a key, or empty text. */
    static String text(Node.Mapping keys, String key) {
        return keys.find(key).orElse(keys) instanceof Node.Text text ? text.text() : "";
    }

    /** Returns the mapping under a key, or an empty one. */
    static Node.Mapping mapping(Node.Mapping keys, String key) {
        return keys.find(key).map(Node::asMapping).orElse(Node.Mapping.EMPTY);
    }

    /** Returns the list under a key, or an empty one. */
    static List<Node> list(Node.Mapping keys, String key) {
        return keys.find(key).map(Node::asList).orElse(List.of());
    }

    static List<String> texts(Node.Mapping keys, String key) {
        return list(keys, key).stream().map(Node::asText).toList();
    }

    private static Node node(JsonParser json, Path file) throws IOException {
        Position position = position(file, json.currentTokenLocation());
        if (json.hasToken(JsonToken.START_ARRAY)) {
            List<Node> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (!json.hasToken(JsonToken.VALUE_NULL)) {
                    items.add(node(json, file));
                }
            }
            return new Node.Sequence(items, position);
        }
        if (json.hasToken(JsonToken.START_OBJECT)) {
            Map<String, Node.Entry> entries = new LinkedHashMap<>();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                if (json.nextToken() != JsonToken.VALUE_NULL) {
                    Node value = node(json, file);
                    entries.put(key, new Node.Entry(key, value.position(), value));
                }
            }
            return new Node.Mapping(List.copyOf(entries.values()), position);
        }
        return new Node.Text(json.getText(), position);
    }

    private static Position position(Path file, JsonLocation place) {
        return new Position(file.toString(), Math.max(0, place.getLineNr()), Math.max(0, place.getColumnNr()));
    }
}

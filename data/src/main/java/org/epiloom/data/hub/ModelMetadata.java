package org.epiloom.data.hub;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/** The file in which a team describes its model, with the fields that the hub's schema requires. */
public final class ModelMetadata {
    /** What the hubverse's template requires, for a hub without a schema of its own. */
    private static final List<String> USUAL = List.of(
            "team_name", "team_abbr", "model_name", "model_abbr", "model_contributors", "license", "model_details");

    private final Map<String, String> known;
    private final StringBuilder text = new StringBuilder();
    private final List<String> blank = new ArrayList<>();
    private final Problems faults = new Problems();

    /**
     * Writes the text, and refuses a name that the schema does not allow.
     *
     * @param team the team's abbreviation
     * @param model the model's
     */
    public ModelMetadata(Hub hub, String team, String model) {
        Node.Mapping schema = JsonFile.readIfPresent(hub.root().resolve("hub-config/model-metadata-schema.json"));
        known = Map.of(
                "team_name",
                team,
                "team_abbr",
                team,
                "model_name",
                model,
                "model_abbr",
                model,
                "model_id",
                team + "-" + model);
        text.append("# Fill in the empty fields before you hand this in.\n");
        write(schema, schema.entries().isEmpty() ? USUAL : JsonFile.texts(schema, "required"), "");
        faults.throwIfAny();
    }

    private void write(Node.Mapping schema, List<String> fields, String indent) {
        for (String field : fields) {
            Node.Mapping rules =
                    JsonFile.mapping(schema, "properties").find(field).orElse(schema) instanceof Node.Mapping found
                                    && !found.equals(schema)
                            ? found
                            : Node.Mapping.EMPTY;
            List<String> choices = JsonFile.texts(rules, "enum");
            comment(JsonFile.text(rules, "description"), indent);
            comment(choices.isEmpty() ? "" : "One of: " + String.join(", ", choices), indent);
            text.append(indent)
                    .append(field.matches("\\w+") ? field : quoted(field))
                    .append(':');
            String value = known.get(field);
            if (value != null) {
                check(field, value, rules);
                text.append(' ').append(quoted(value));
            } else if (indent.isEmpty()) {
                blank.add(field);
            }
            text.append('\n');
            write(rules, JsonFile.texts(rules, "required"), indent + "  ");
        }
    }

    private void comment(String words, String indent) {
        if (!words.isBlank()) {
            text.append(indent)
                    .append("# ")
                    .append(words.replaceAll("\\R|\\p{Cc}", " "))
                    .append('\n');
        }
    }

    private void check(String field, String value, Node.Mapping rules) {
        rules.find("maxLength")
                .filter(longest -> value.length() > longest.asNumber())
                .ifPresent(longest -> faults.error(
                        longest.position(),
                        "the hub allows " + longest.asText() + " characters in " + field + ", and '" + value
                                + "' has more. Shorten --team, or the model's name in the scenario"));
    }

    private static String quoted(String words) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(words)) + '"';
    }

    /** Returns the file as YAML. */
    public String text() {
        return text.toString();
    }

    /** Returns the required fields that only the team can fill in. */
    public List<String> blank() {
        return List.copyOf(blank);
    }
}

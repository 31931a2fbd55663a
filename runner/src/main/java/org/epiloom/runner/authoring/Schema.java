package org.epiloom.runner.authoring;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.epiloom.api.Description;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.option.Option;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Installed;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginRegistry;
import org.epiloom.engine.study.Wiring;

/** The JSON Schema of scenarios: a fixed part for the framework's own keys, and a definition for each kind of plugin. */
public final class Schema {
    private static final String BUILT_IN =
            "{\"type\": \"string\", \"pattern\": \"^" + PluginRegistry.builtIn("") + "\"}";
    private static final String MODEL_FILE = "{\"type\": \"string\", \"pattern\": \"\\\\.ya?ml$\"}";

    /** For the built-in options that are mappings, the definition of each entry. */
    private static final Map<String, String> ENTRIES =
            Map.of("compartments.flows", "flow", "compartments.observe", "observation");

    private final JsonFactory factory = new JsonFactory();
    private final JsonGenerator json;

    private Schema(Writer out) throws IOException {
        json = factory.createGenerator(out).setPrettyPrinter(new DefaultPrettyPrinter());
    }

    public static void write(Catalog catalog, Writer out) throws IOException {
        Schema schema = new Schema(out);
        schema.write(catalog);
        schema.json.writeRaw('\n');
        schema.json.flush();
    }

    private void write(Catalog catalog) throws IOException {
        try (JsonParser fixed =
                factory.createParser(Resources.toByteArray(Resources.getResource(Schema.class, "schema.json")))) {
            while (fixed.nextToken() != null) {
                json.copyCurrentEvent(fixed);
                if (fixed.isExpectedStartObjectToken() && "definitions".equals(fixed.currentName())) {
                    for (Kind<?> kind : Kind.ALL) {
                        define(
                                kind,
                                catalog.registry(kind).plugins().values().stream()
                                        .map(Installed::description)
                                        .toList());
                    }
                }
            }
        }
    }

    private void define(Kind<?> kind, List<Description> plugins) throws IOException {
        json.writeObjectFieldStart(kind.key());
        json.writeArrayFieldStart("anyOf");
        for (Description plugin : plugins) {
            id(plugin);
            withOptions(kind, plugin);
        }
        copy(BUILT_IN);
        copy("{\"type\": \"object\", \"required\": [\"use\"], \"properties\": {\"use\": " + BUILT_IN + "}}");
        if (kind == Kind.MODEL) {
            copy(MODEL_FILE);
            copy("{\"type\": \"object\", \"required\": [\"use\"], \"properties\": {\"use\": " + MODEL_FILE + "}}");
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void id(Description plugin) throws IOException {
        json.writeStartObject();
        json.writeStringField("const", plugin.id());
        json.writeStringField("description", plugin.summary());
        json.writeEndObject();
    }

    private void withOptions(Kind<?> kind, Description plugin) throws IOException {
        openClosedObject();
        json.writeFieldName("use");
        id(plugin);
        for (Option<?> option : plugin.options()) {
            option(plugin, option);
        }
        if (kind == Kind.MODEL || kind == Kind.METRIC) {
            reference("name", "word");
        }
        if (kind == Kind.MODEL) {
            modelKeys(plugin);
        }
        json.writeEndObject();
        json.writeFieldName("required");
        copy("[\"use\"]");
        json.writeEndObject();
    }

    private void modelKeys(Description plugin) throws IOException {
        for (String key : Wiring.DEFAULT_KEYS) {
            if (plugin.options().stream().noneMatch(option -> option.name().equals(key))) {
                reference(key, key);
            }
        }
        reference("initial", "values");
        json.writeObjectFieldStart("parameters");
        json.writeStringField("type", "object");
        reference("additionalProperties", "value");
        json.writeObjectFieldStart("properties");
        for (Parameter parameter : plugin.parameters()) {
            json.writeObjectFieldStart(parameter.name());
            json.writeStringField("description", parameter.meaning());
            json.writeFieldName("allOf");
            copy("[{\"$ref\": \"#/definitions/value\"}]");
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
        json.writeFieldName("options");
        openClosedObject();
        for (Option<?> option : plugin.options()) {
            option(plugin, option);
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    /** Starts an object that allows only the properties that follow. */
    private void openClosedObject() throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "object");
        json.writeBooleanField("additionalProperties", false);
        json.writeObjectFieldStart("properties");
    }

    private void option(Description plugin, Option<?> option) throws IOException {
        json.writeObjectFieldStart(option.name());
        json.writeStringField("description", option.help());
        String entry = ENTRIES.get(plugin.id() + "." + option.name());
        if (entry != null) {
            json.writeStringField("type", "object");
            reference("additionalProperties", entry);
        }
        switch (option.type()) {
            case INTEGER -> json.writeStringField("type", "integer");
            case NUMBER -> json.writeStringField("type", "number");
            case FLAG -> json.writeStringField("type", "boolean");
            case TEXT, TABLE, NAMED_TABLES, TREE, WORDS -> {
                if (!option.choices().isEmpty()) {
                    json.writeFieldName(option.type() == Option.Type.TEXT ? "enum" : "examples");
                    json.writeArray(
                            option.choices().toArray(String[]::new),
                            0,
                            option.choices().size());
                }
            }
        }
        json.writeEndObject();
    }

    private void reference(String key, String definition) throws IOException {
        json.writeObjectFieldStart(key);
        json.writeStringField("$ref", "#/definitions/" + definition);
        json.writeEndObject();
    }

    private void copy(String literal) throws IOException {
        try (JsonParser parser = factory.createParser(literal)) {
            parser.nextToken();
            json.copyCurrentStructure(parser);
        }
    }
}

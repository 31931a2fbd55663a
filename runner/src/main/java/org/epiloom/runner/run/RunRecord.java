package org.epiloom.runner.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.engine.plugin.Installed;
import org.epiloom.engine.plugin.PluginJar;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.study.Wiring;
import org.epiloom.runner.scenario.Scenario;

/** {@code run.json}: what is needed to repeat a run. It has no time of day, so equal runs give equal bytes. */
final class RunRecord {
    static final String FILE = "run.json";

    /** The version of the result folder's format. */
    private static final int FORMAT = 1;

    private static final String FILES = "epiloom_files";

    private final JsonGenerator json;

    private RunRecord(JsonGenerator json) {
        this.json = json;
    }

    static void write(Scenario scenario, Path folder) throws IOException {
        try (Writer out = Files.newBufferedWriter(folder.resolve(FILE));
                JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            new RunRecord(json).write(scenario, ResultFolder.written(folder));
            json.writeRaw('\n');
        }
    }

    /** Returns the files that a folder's record lists, or none if the folder has no record of ours. */
    static List<String> files(Path folder) throws IOException {
        List<String> files = new ArrayList<>();
        if (Files.isRegularFile(folder.resolve(FILE))) {
            try (JsonParser json =
                    new JsonFactory().createParser(folder.resolve(FILE).toFile())) {
                json.nextToken();
                while (json.nextFieldName() != null) {
                    boolean listed = json.nextToken() == JsonToken.START_ARRAY
                            && json.currentName().equals(FILES);
                    while (listed && json.nextTextValue() != null) {
                        files.add(json.getText());
                    }
                    json.skipChildren();
                }
            } catch (JsonProcessingException notOurs) {
                return List.of();
            }
        }
        return files;
    }

    private void write(Scenario scenario, List<String> files) throws IOException {
        Study study = scenario.study();
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        json.writeStringField("epiloom", PluginJar.holding(RunRecord.class).version());
        json.writeStringField("title", study.title());
        json.writeNumberField("seed", study.seed());
        texts("origins", study.origins().stream().map(LocalDate::toString).toList());
        json.writeFieldName("scenario");
        tree(resolved(scenario));
        json.writeObjectFieldStart("inputs");
        for (Map.Entry<String, String> input : new TreeMap<>(scenario.inputs().hashes()).entrySet()) {
            json.writeStringField(input.getKey(), input.getValue());
        }
        json.writeEndObject();
        plugins(study);
        texts(FILES, files);
        json.writeEndObject();
    }

    /** Returns the scenario with its defaults filled in. */
    private static Node.Mapping resolved(Scenario scenario) {
        Study study = scenario.study();
        ForecastSpecification question = study.question();
        Node.Mapping resolved = scenario.tree()
                .without(Wiring.DEFAULT_KEYS)
                .with("format", String.valueOf(Scenario.FORMAT))
                .with("title", study.title())
                .with("period", question.period().name().toLowerCase(Locale.ROOT))
                .with("horizon", String.valueOf(question.horizon()))
                .with("quantiles", list(question.levels().stream().map(level -> new Node.Text(level.toString()))))
                .with("models", list(study.models().stream().map(ConfiguredModel::settings)))
                .with("metrics", list(study.metrics().stream().map(column -> column.chosen()
                        .settings()
                        .with("name", column.name()))))
                .with("seed", String.valueOf(study.seed()));
        return question.isSimulation()
                ? resolved
                : resolved.with("target", question.target()).with("baseline", study.baseline());
    }

    private static Node list(Stream<? extends Node> items) {
        return new Node.Sequence(List.copyOf(items.toList()), Position.NONE);
    }

    private void plugins(Study study) throws IOException {
        List<Installed<?>> used = new ArrayList<>();
        study.models().forEach(model -> used.addAll(model.plugins()));
        study.metrics().forEach(column -> used.add(column.chosen().installed()));
        Set<List<String>> written = new HashSet<>();
        json.writeArrayFieldStart("plugins");
        for (Installed<?> plugin : used) {
            if (written.add(List.of(plugin.description().id(), plugin.jar().name()))) {
                json.writeStartObject();
                json.writeStringField("id", plugin.description().id());
                json.writeStringField("jar", plugin.jar().name());
                json.writeStringField("version", plugin.jar().version());
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    private void texts(String name, List<String> texts) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    private void tree(Node node) throws IOException {
        if (node instanceof Node.Mapping mapping) {
            json.writeStartObject();
            for (Node.Entry entry : mapping.entries()) {
                json.writeFieldName(entry.key());
                tree(entry.value());
            }
            json.writeEndObject();
        } else if (node instanceof Node.Sequence list) {
            json.writeStartArray();
            for (Node item : list.items()) {
                tree(item);
            }
            json.writeEndArray();
        } else {
            json.writeString(node instanceof Node.Tables tables ? tables.path() : ((Node.Text) node).text());
        }
    }
}

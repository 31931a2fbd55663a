package org.epiloom.engine.store;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Table;
import org.epiloom.engine.codec.Encoder;
import org.epiloom.engine.plugin.Installed;
import org.epiloom.engine.plugin.PluginJar;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.Task;

/** Hashes all that a task's result depends on: the task, its data, its model's settings, and the code that runs it. */
final class TaskKeys {
    private final Study study;
    private final CodeHashes code = new CodeHashes();
    private final Map<String, byte[]> models = new HashMap<>();

    TaskKeys(Study study) {
        this.study = study;
        study.models()
                .forEach(model -> models.put(
                        model.name(),
                        Hashing.sha256().hashBytes(describe(model)).asBytes()));
    }

    HashCode of(Task task) {
        Hasher key = Hashing.sha256().newHasher().putBytes(Objects.requireNonNull(models.get(task.model())));
        key.putBytes(TaskCodec.write(task, new Encoder()).bytes());
        task.regions().forEach(region -> key.putBytes(study.data().fingerprint(region, task.origin())));
        return key.hash();
    }

    private byte[] describe(ConfiguredModel model) {
        ForecastSpecification question = study.question();
        Encoder out = new Encoder()
                .integer(study.seed())
                .date(study.data().firstDate())
                .flag(study.data().firstRevision().isPresent());
        out.text(question.period().name())
                .text(question.target())
                .count(question.horizon())
                .count(question.samples())
                .count(question.draws().orElse(0));
        out.each(question.start().stream().toList(), out::date);
        out.each(question.levels(), out::number).each(question.regions(), out::text);
        out.each(new TreeMap<>(question.signals()), (signal, kind) -> out.text(signal)
                .text(kind.name()));
        out.each(model.specification().whatIfs(), whatIf -> out.text(whatIf.name())
                .each(whatIf.changes(), change -> out.text(change.parameter())
                        .number(change.factor())
                        .number(change.value().orElse(Double.NaN))
                        .date(change.from())
                        .date(change.to())));
        write(model.settings(), out);
        // The data's reader counts too, since it repairs what a model sees.
        Stream.concat(
                        Stream.of(Model.class, TaskKeys.class, study.data().getClass())
                                .map(PluginJar::holding),
                        model.plugins().stream().map(Installed::jar))
                .forEach(jar -> out.block(code.of(jar)));
        model.plugins().forEach(plugin -> out.block(code.librariesOf(plugin)));
        return out.bytes();
    }

    /** Positions are left out, so that moving a model within its file, or adding a comment, keeps its results. */
    private static void write(Node node, Encoder out) {
        if (node instanceof Node.Text text) {
            out.count(0).text(text.text());
        } else if (node instanceof Node.Sequence list) {
            out.count(1).each(list.items(), item -> write(item, out));
        } else if (node instanceof Node.Mapping mapping) {
            out.count(2).each(mapping.entries(), entry -> write(entry.value(), out.text(entry.key())));
        } else if (node instanceof Node.Tables files) {
            out.count(3).text(files.path()).each(files.tables(), table -> out.text(table.file())
                    .block(hash(table)));
        }
    }

    private static byte[] hash(Table table) {
        if (table.rows() instanceof Table.Stored stored) {
            return stored.sha256().getBytes(StandardCharsets.UTF_8);
        }
        Hasher hasher = Hashing.sha256().newHasher();
        for (Table.Row row : table.rows()) {
            Encoder cells = new Encoder();
            hasher.putBytes(cells.each(row.cells(), cells::text).bytes());
        }
        return hasher.hash().asBytes();
    }
}

package org.epiloom.runner.authoring;

import com.google.common.base.CaseFormat;
import com.google.common.io.Resources;
import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginJar;
import org.epiloom.scripts.Language;
import org.epiloom.scripts.ScriptProject;
import org.epiloom.testkit.rules.Rules;

/** Writes a working plugin: a script, or a small Maven project that builds against this installation's own jars. */
public final class PluginProject {
    private static final Pattern SLOT = Pattern.compile("@(\\w+)@");
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]{0,30}(-[a-z0-9]{1,30}){0,5}");
    private static final List<Kind<?>> KINDS = List.of(Kind.MODEL, Kind.METRIC);

    private PluginProject() {}

    /** Returns the kind of this name, which must be one that has a project. */
    public static Kind<?> kind(String key, Position position) {
        return KINDS.stream()
                .filter(kind -> kind.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        position,
                        Problems.unknown(
                                "kind of project",
                                key,
                                KINDS.stream().map(Kind::key).toList())));
    }

    /** Writes a model in Python or R into a new folder, whose name becomes the plugin's id. */
    public static void writeScript(Path folder, Language language, Catalog catalog) throws IOException {
        Map<String, String> files = ScriptProject.files(newId(folder, Kind.MODEL, catalog), language);
        Files.createDirectories(folder);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Files.writeString(folder.resolve("cases.csv"), madeUpCases());
    }

    private static String newId(Path folder, Kind<?> kind, Catalog catalog) {
        String id = String.valueOf(folder.getFileName());
        Position position = Position.of(folder.toString());
        if (!NAME.matcher(id).matches()) {
            throw new InvalidInputException(
                    position,
                    "a plugin's name has lower-case letters, digits and hyphens, and begins with a letter, as in my-model");
        }
        if (catalog.registry(kind).find(id).isPresent() || Files.exists(folder)) {
            throw new InvalidInputException(
                    position,
                    Files.exists(folder)
                            ? "this exists already, and is left as it is"
                            : "a " + kind.key() + " with this id is installed already");
        }
        return id;
    }

    /** Writes a Java project into a new folder, whose name becomes the plugin's id. */
    public static void write(Path folder, Kind<?> kind, Catalog catalog) throws IOException {
        String id = newId(folder, kind, catalog);
        String word = id.replace("-", "");
        String javaPackage = SourceVersion.isName(word) && !word.equals("java") ? word : word + "plugin";
        String type = CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, id) + "Plugins";
        Path api = jar(Plugin.class);
        Map<String, String> values = Map.of(
                "id", id,
                "package", javaPackage,
                "type", type,
                "lib", XmlEscapers.xmlContentEscaper().escape(String.valueOf(api.getParent())),
                "api", String.valueOf(api.getFileName()),
                "testkit", String.valueOf(jar(Rules.class).getFileName()),
                "version", PluginJar.holding(Plugin.class).version());
        Map<String, String> files = Map.of(
                "pom.xml",
                "pom.xml",
                kind.key() + "/scenario.yaml",
                "scenario.yaml",
                "provider",
                "src/main/resources/META-INF/services/" + PluginProvider.class.getName(),
                kind.key() + "/Plugins.java",
                "src/main/java/" + javaPackage + "/" + type + ".java",
                "PluginsTest.java",
                "src/test/java/" + javaPackage + "/" + type + "Test.java");
        for (Map.Entry<String, String> file : files.entrySet()) {
            String template = Resources.toString(
                    Resources.getResource(PluginProject.class, "project/" + file.getKey() + ".txt"),
                    StandardCharsets.UTF_8);
            Path target = folder.resolve(file.getValue());
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            Files.writeString(
                    target,
                    SLOT.matcher(template)
                            .replaceAll(slot ->
                                    Matcher.quoteReplacement(Objects.requireNonNull(values.get(slot.group(1))))));
        }
        Files.writeString(folder.resolve("cases.csv"), madeUpCases());
    }

    /** Ten weeks of one wave with a weekly ripple, so that the project's scenario runs before its author has data. */
    private static String madeUpCases() {
        return IntStream.range(0, 70)
                .mapToObj(day -> LocalDate.of(2021, 1, 1).plusDays(day) + ","
                        + Math.round(900
                                * Math.exp(-Math.pow((day - 48) / 22.0, 2))
                                * (1 + 0.1 * Math.sin(2 * Math.PI * day / 7)))
                        + "\n")
                .collect(Collectors.joining("", "date,cases\n", ""));
    }

    private static Path jar(Class<?> member) {
        return PluginJar.holding(member).location().orElseThrow().toAbsolutePath();
    }
}

package org.epiloom.runner.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.reader.ReaderException;

/** Reads YAML into a tree whose scalars stay text, and refuses with {@link InvalidInputException} what is no YAML. */
public final class ScenarioFile {
    private static final int MOST_BYTES = 1 << 20;
    private static final String FROM_DATA = "To start a scenario from a data file, use: epiloom new scenario FILE";

    private ScenarioFile() {}

    /** Reads a file of keys and values. Repeated keys are recorded, so that the file's other problems show too. */
    public static Node.Mapping read(Path file, Problems problems) {
        Position whole = Position.of(file.toString());
        Node tree = parse(text(file, whole), whole.file(), problems);
        if (tree instanceof Node.Mapping mapping) {
            return mapping;
        }
        boolean empty = tree instanceof Node.Text scalar && scalar.text().isEmpty();
        throw new InvalidInputException(
                empty ? whole : tree.position(),
                empty
                        ? "the file is empty"
                        : "a scenario is YAML with keys such as data, horizon and models. " + FROM_DATA);
    }

    /** Parses text that stands in the named file. */
    public static Node parse(String text, String file, Problems problems) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(YamlTree.DEEPEST);
        options.setMaxAliasesForCollections(YamlTree.MOST_ALIASES);
        try {
            org.yaml.snakeyaml.nodes.Node root = new Yaml(options).compose(new StringReader(text));
            return root == null ? new Node.Text("", Position.of(file)) : new YamlTree(file, problems).convert(root);
        } catch (MarkedYAMLException malformed) {
            Mark mark = malformed.getProblemMark();
            throw new InvalidInputException(
                    mark == null ? Position.of(file) : YamlTree.position(file, mark), explain(malformed));
        } catch (ReaderException unprintable) {
            int at = text.indexOf(unprintable.getCodePoint());
            int line = 1
                    + (int) text.chars()
                            .limit(Math.max(0, at))
                            .filter(character -> character == '\n')
                            .count();
            throw new InvalidInputException(
                    new Position(file, line, 0),
                    String.format(
                            Locale.ROOT,
                            "this is not YAML text: it has the control character U+%04X. " + FROM_DATA,
                            unprintable.getCodePoint()));
        } catch (YAMLException | NumberFormatException refused) {
            throw new InvalidInputException(Position.of(file), limit(String.valueOf(refused.getMessage())));
        }
    }

    private static String limit(String message) {
        if (message.contains("aliases")) {
            return YamlTree.TOO_MANY_ALIASES;
        }
        return message.contains("Nesting") ? YamlTree.TOO_DEEP : "this is not valid YAML: " + message;
    }

    private static String explain(MarkedYAMLException malformed) {
        String problem =
                String.valueOf(malformed.getProblem()).lines().findFirst().orElse("");
        if (problem.contains("TAB")) {
            return "YAML is indented with spaces, and this line has a tab";
        }
        String begun = malformed.getContextMark() == null || malformed.getContext() == null
                ? ""
                : " (" + malformed.getContext() + " from line "
                        + (malformed.getContextMark().getLine() + 1) + ")";
        String advice = problem.contains("mapping values") || problem.contains("block end")
                ? ". Check the indentation, and put text with a ': ' in quotes"
                : "";
        return "this is not valid YAML: " + problem + begun + advice;
    }

    private static String text(Path file, Position whole) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(whole, "this is a folder, not a scenario file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new InvalidInputException(whole, "the file is larger than the limit of 1 MB for a scenario");
            }
            return decode(bytes);
        } catch (NoSuchFileException missing) {
            throw new InvalidInputException(whole, "there is no such file");
        } catch (IOException unreadable) {
            throw new InvalidInputException(whole, "the file cannot be read: " + unreadable);
        }
    }

    /** Notepad saves as UTF-16 with a mark, or as Windows-1252. */
    private static String decode(byte[] bytes) {
        int mark = bytes.length < 2
                ? 0
                : Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
        if (mark == 0xFFFE || mark == 0xFEFF) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}

package org.epiloom.data.table;

import static org.epiloom.data.table.WorkbookParts.attribute;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.epiloom.api.option.Node;

/**
 * An xlsx file, in either the Transitional or the Strict form of ECMA-376: its sheets, and the texts and number formats
 * that they share.
 *
 * <p>It is parsed here because the small libraries lack Strict files, ISO date cells and merged cells.
 */
final class Workbook {
    private static final String USUAL_PART = "xl/workbook.xml";
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.|_.");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final WorkbookParts parts;
    private final Map<String, String> sheetParts = new LinkedHashMap<>();
    private final List<String> visible = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final List<Style> styles = new ArrayList<>();
    private LocalDate dayZero = LocalDate.of(1899, 12, 30);

    /**
     * What a cell's number format says of its value.
     *
     * @param digits the width of a format such as 00000, which keeps the leading zeros of a code
     */
    record Style(boolean isDate, int digits) {}

    private record Relation(String type, String part) {}

    private Workbook(WorkbookParts parts) {
        this.parts = parts;
        String main = related(relations(""), "officeDocument", USUAL_PART)
                .filter(part -> !part.matches("(?i)(word|ppt)/.*"))
                .orElseThrow(() -> parts.content()
                        .refusal("this zip archive is no xlsx workbook. Unpack it, or save the table as xlsx or CSV"));
        if (main.endsWith(".bin")) {
            throw parts.content().refusal("this is a binary xlsb workbook. Save it as xlsx or CSV");
        }
        Map<String, Relation> relations = relations(main);
        readSheets(main, relations);
        related(relations, "styles", "xl/styles.xml").ifPresent(this::readStyles);
        related(relations, "sharedStrings", "xl/sharedStrings.xml")
                .ifPresent(part -> parts.read(part, xml -> !xml.getLocalName().equals("si") || texts.add(text(xml))));
    }

    /** Returns the named sheet, or else all visible ones. */
    static List<Sheet> sheets(Content content, Optional<Node> wanted) throws IOException {
        Workbook book = new Workbook(new WorkbookParts(content));
        List<String> names = List.copyOf(book.sheetParts.keySet());
        return wanted.map(node -> List.of(choose(node, names))).orElse(book.visible).stream()
                .<Sheet>map(name -> new Worksheet(book, name, book.sheetParts.getOrDefault(name, "")))
                .toList();
    }

    private static String choose(Node wanted, List<String> names) {
        return names.stream()
                .filter(name -> name.strip().equalsIgnoreCase(wanted.asText().strip()))
                .findFirst()
                .orElseGet(() -> wanted.asText().matches("\\d{1,3}")
                        ? names.get(wanted.asInteger(1, names.size()) - 1)
                        : wanted.asChoice("sheet", names));
    }

    /** Returns, by their ids, the parts that one refers to. The archive itself is the part without a name. */
    private Map<String, Relation> relations(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relation> relations = new LinkedHashMap<>();
        if (parts.has(list)) {
            parts.read(list, xml -> {
                String type = attribute(xml, "Type");
                relations.put(
                        attribute(xml, "Id"),
                        new Relation(
                                type.substring(type.lastIndexOf('/') + 1), resolve(folder, attribute(xml, "Target"))));
                return true;
            });
        }
        return relations;
    }

    private String resolve(String folder, String target) {
        String path = target.replace('\\', '/');
        Deque<String> steps = new ArrayDeque<>();
        for (String step : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        String part = String.join("/", steps);
        return parts.has(part) || part.matches("(?s).*%(?!\\p{XDigit}{2}).*")
                ? part
                : URLDecoder.decode(part.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    private Optional<String> related(Map<String, Relation> relations, String type, String usual) {
        return relations.values().stream()
                .filter(relation -> relation.type.equals(type))
                .map(Relation::part)
                .findFirst()
                .or(() -> Optional.of(usual))
                .filter(parts::has);
    }

    private void readSheets(String main, Map<String, Relation> relations) {
        parts.read(main, xml -> {
            if (xml.getLocalName().equals("workbookPr") && Set.of("1", "true").contains(attribute(xml, "date1904"))) {
                dayZero = LocalDate.of(1904, 1, 1);
            } else if (xml.getLocalName().equals("sheet")) {
                String name = attribute(xml, "name");
                Relation relation = relations.get(attribute(xml, "id"));
                sheetParts.put(name, relation == null ? "for the sheet " + Row.quote(name) : relation.part);
                if (!Set.of("hidden", "veryHidden").contains(attribute(xml, "state"))) {
                    visible.add(name);
                }
            }
            return true;
        });
    }

    private void readStyles(String part) {
        Map<Integer, String> formats = new HashMap<>();
        boolean[] ofCells = {false};
        parts.read(part, xml -> {
            String element = xml.getLocalName();
            ofCells[0] |= element.equals("cellXfs");
            String id = attribute(xml, "numFmtId");
            if (element.equals("numFmt")) {
                formats.put(parts.number(id), attribute(xml, "formatCode"));
            } else if (element.equals("xf") && ofCells[0]) {
                int number = id.isEmpty() ? 0 : parts.number(id);
                styles.add(styleOf(number, formats.getOrDefault(number, "")));
            }
            return !(ofCells[0] && Set.of("cellStyles", "cellStyleXfs", "dxfs").contains(element));
        });
    }

    /** The numbered formats are the dates of ECMA-376, part 1, section 18.8.30. */
    private static Style styleOf(int id, String format) {
        boolean isDate = format.isEmpty()
                ? (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58)
                : LITERALS.matcher(format).replaceAll("").matches("(?is).*(d|yy|mmm).*");
        return new Style(isDate, format.matches("00+") ? format.length() : 0);
    }

    /** Reads the runs of a text to its element's end, without the phonetic ones that Japanese Excel adds. */
    static String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals("t")) {
                String run = xml.getElementText();
                text.append(phonetic ? "" : run);
            } else if (event == XMLStreamReader.START_ELEMENT || event == XMLStreamReader.END_ELEMENT) {
                depth += event == XMLStreamReader.START_ELEMENT ? 1 : -1;
                phonetic ^= xml.getLocalName().equals("rPh");
            }
        }
        return unescape(text.toString());
    }

    /** A character that XML cannot hold is stored as {@code _x000D_} is. */
    static String unescape(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(code.group(1), 16))));
    }

    WorkbookParts parts() {
        return parts;
    }

    LocalDate dayZero() {
        return dayZero;
    }

    String sharedText(int index) {
        if (index >= texts.size()) {
            throw parts.damaged("a cell refers to a text that it does not hold");
        }
        return texts.get(index);
    }

    Style style(int index) {
        return index < styles.size() ? styles.get(index) : new Style(false, 0);
    }
}

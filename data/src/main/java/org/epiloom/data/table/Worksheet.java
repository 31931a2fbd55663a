package org.epiloom.data.table;

import static org.epiloom.data.table.WorkbookParts.attribute;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One sheet of a workbook. Formulas give their stored results, and date cells give ISO dates. A cell that is merged
 * with those below it stands in each of their rows.
 */
final class Worksheet implements Sheet {
    /** A spreadsheet shows 15 digits, and stores binary noise beyond them. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final int LAST_SERIAL_DAY = 2_958_465;
    private static final int MOST_COLUMNS = 16_384;
    private static final Pattern RANGE = Pattern.compile("\\$?([A-Z]+)\\$?(\\d+):\\$?([A-Z]+)\\$?(\\d+)");
    private static final Cell EMPTY = new Cell("", false);

    private final Workbook book;
    private final WorkbookParts parts;
    private final String title;
    private final String part;
    private final List<Merge> merges = new ArrayList<>();

    private record Cell(String text, boolean isNumber) {}

    /** A range of merged cells, in lines from 1 and columns from 0. */
    private record Merge(int top, int left, int bottom, int right) {}

    Worksheet(Workbook book, String title, String part) {
        this.book = book;
        this.title = title;
        this.part = part;
        parts = book.parts();
        // Merges are listed after the cells, and so take a pass of their own.
        if (parts.has(part) && parts.mayHold(part, "mergeCell")) {
            parts.read(part, this::addMerge);
            merges.sort(Comparator.comparingInt(Merge::top));
        }
    }

    private boolean addMerge(XMLStreamReader xml) {
        if (xml.getLocalName().equals("mergeCell")) {
            Matcher range = RANGE.matcher(attribute(xml, "ref"));
            if (range.matches()) {
                merges.add(new Merge(
                        parts.number(range.group(2)),
                        column(range.group(1)),
                        parts.number(range.group(4)),
                        column(range.group(3))));
            }
        }
        return true;
    }

    @Override
    public String file() {
        return parts.content().name();
    }

    @Override
    public Optional<String> name() {
        return Optional.of(title);
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        Row row = new Row(file());
        OpenMerges open = new OpenMerges();
        parts.read(part, xml -> {
            if (!xml.getLocalName().equals("row")) {
                return true;
            }
            String line = attribute(xml, "r");
            row.begin(line.isEmpty() ? row.line() + 1 : parts.number(line));
            List<Cell> cells = cells(xml);
            if (cells.stream().allMatch(cell -> cell.text.isBlank())) {
                return true;
            }
            open.apply(row, cells);
            for (Cell cell : cells) {
                if (cell.isNumber) {
                    row.addNumber(cell.text);
                } else {
                    row.add(cell.text);
                }
            }
            return row.isEmpty() || visitor.test(row);
        });
    }

    private List<Cell> cells(XMLStreamReader xml) throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        while (!ends(xml, "row")) {
            if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                String place = attribute(xml, "r");
                put(cells, place.isEmpty() ? cells.size() : column(place), cell(xml));
            }
        }
        return cells;
    }

    /** Moves on, and returns whether that reached an element's end. */
    private static boolean ends(XMLStreamReader xml, String element) throws XMLStreamException {
        return xml.next() == XMLStreamReader.END_ELEMENT && xml.getLocalName().equals(element);
    }

    private void put(List<Cell> cells, int column, Cell cell) {
        if (column < 0 || column >= MOST_COLUMNS) {
            throw parts.damaged("a cell lies outside the columns A to XFD");
        }
        while (cells.size() <= column) {
            cells.add(EMPTY);
        }
        cells.set(column, cell);
    }

    /** Returns the column, from 0, of a place such as AB12. */
    private static int column(String place) {
        int column = 0;
        for (int i = 0; i < place.length() && Character.isLetter(place.charAt(i)) && column <= MOST_COLUMNS; i++) {
            column = 26 * column + Character.toUpperCase(place.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }

    private Cell cell(XMLStreamReader xml) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        Optional<String> formula = Optional.empty();
        Optional<String> stored = Optional.empty();
        while (!ends(xml, "c")) {
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "f" -> formula = Optional.of(xml.getElementText());
                case "v" -> stored = Optional.of(Workbook.unescape(xml.getElementText()));
                case "is" -> stored = Optional.of(Workbook.text(xml));
                default -> {}
            }
        }
        String value = stored.orElse("");
        if (value.isEmpty()) {
            boolean isEmptyResult = stored.isPresent() && type.equals("str");
            return formula.isEmpty() || isEmptyResult ? EMPTY : new Cell("=" + formula.get(), false);
        }
        return switch (type) {
            case "", "n" -> number(value.strip(), book.style(style.isEmpty() ? 0 : parts.number(style)));
            case "s" -> new Cell(book.sharedText(parts.number(value)), false);
            case "b" -> new Cell(String.valueOf(value.equals("1") || value.equals("true")), false);
            case "d" -> new Cell(value.replaceFirst("(?<=\\d)T.*", ""), false);
            default -> new Cell(value, false);
        };
    }

    private Cell number(String stored, Workbook.Style style) {
        BigDecimal number;
        try {
            number = new BigDecimal(stored, SHOWN).stripTrailingZeros();
        } catch (NumberFormatException | ArithmeticException notANumber) {
            // Some programs store NaN so.
            return new Cell(stored, false);
        }
        boolean modest = Math.abs(number.scale()) < 30;
        if (style.isDate() && modest && number.signum() > 0 && number.doubleValue() <= LAST_SERIAL_DAY) {
            long day = number.setScale(0, RoundingMode.FLOOR).longValue();
            return new Cell(book.dayZero().plusDays(day).toString(), false);
        }
        String plain = modest ? number.toPlainString() : number.toString();
        boolean padded = style.digits() > plain.length() && plain.matches("\\d+");
        return new Cell(padded ? "0".repeat(style.digits() - plain.length()) + plain : plain, true);
    }

    /** The merged ranges that a scan is within, each with its first cell. */
    private final class OpenMerges {
        private final Map<Merge, Cell> open = new HashMap<>();
        private int next;

        /** Nothing is copied sideways, where a title would come to look like a header. */
        void apply(Row row, List<Cell> cells) {
            for (; next < merges.size() && merges.get(next).top <= row.line(); next++) {
                Merge merge = merges.get(next);
                if (merge.top == row.line()
                        && merge.left < cells.size()
                        && !cells.get(merge.left).text.isEmpty()) {
                    open.put(merge, cells.get(merge.left));
                }
            }
            open.keySet().removeIf(merge -> merge.bottom < row.line());
            open.forEach((merge, first) -> {
                boolean below = row.line() > merge.top;
                for (int column = below ? merge.left : merge.left + 1;
                        column <= Math.min(merge.right, MOST_COLUMNS - 1);
                        column++) {
                    // A cell under a merge may still hold a value of its own.
                    if (column >= cells.size() || cells.get(column).text.isEmpty()) {
                        row.markMerged(column);
                    }
                }
                if (below && row.isMerged(merge.left)) {
                    put(cells, merge.left, first);
                }
            });
        }
    }
}

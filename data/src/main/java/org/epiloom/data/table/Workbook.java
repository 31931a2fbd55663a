package org.epiloom.data.table;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.jspecify.annotations.Nullable;

/** An xlsx file. Formulas give their stored results, and date cells give ISO dates. */
final class Workbook {
    private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);

    /** A spreadsheet shows 15 digits, and stores binary noise beyond them. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.|_.");
    private static final int LAST_SERIAL_DAY = 2_958_465;

    private Workbook() {}

    /** Returns the named sheet, or else all visible ones. */
    static List<Sheet> sheets(Content content, Optional<Node> wanted) throws IOException {
        requireWorkbookWithinLimit(content);
        List<String> names = new ArrayList<>();
        List<String> visible = new ArrayList<>();
        read(content, book -> book.getSheets().forEach(sheet -> {
            names.add(sheet.getName());
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                visible.add(sheet.getName());
            }
        }));
        return wanted.map(node -> List.of(choose(node, names))).orElse(visible).stream()
                .<Sheet>map(name -> new Tab(content, name))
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

    /** Holds the declared sizes to the limit, and each part to its declared size. */
    private static void requireWorkbookWithinLimit(Content content) throws IOException {
        try (ZipFile zip = new ZipFile(content.path().toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            content.requireWithinLimit(
                    entries.stream().mapToLong(ZipEntry::getSize).sum());
            if (entries.stream().noneMatch(entry -> entry.getName().matches("xl/workbook[^/]*\\.xml"))) {
                throw content.refusal(
                        "this zip archive is no xlsx workbook. Unpack it, or save the table as xlsx or CSV");
            }
            // A part is opened by its name, so the one that is counted here need not be the one that is read later.
            if (entries.stream().map(ZipEntry::getName).distinct().count() < entries.size()) {
                throw damaged(content, "two parts have one name");
            }
            for (ZipEntry entry : entries) {
                content.requireWithinLimit(entry.getSize());
                try (InputStream in = zip.getInputStream(entry)) {
                    if (ByteStreams.exhaust(ByteStreams.limit(in, entry.getSize() + 1)) > entry.getSize()) {
                        throw damaged(
                                content, "a part unpacks to more than it declares, and may pass the limit of 2 GB");
                    }
                }
            }
        }
    }

    private static InvalidInputException damaged(Content content, @Nullable String how) {
        return content.refusal("the workbook is damaged (" + how + "). Save it again as xlsx or CSV");
    }

    private static void read(Content content, BookReader reader) {
        try (ReadableWorkbook book = new ReadableWorkbook(content.path().toFile(), WITH_FORMATS)) {
            reader.read(book);
        } catch (InvalidInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damage) {
            // The library reports malformed XML through unchecked exceptions of many types.
            throw damaged(content, damage.getMessage());
        }
    }

    private static void add(Row row, @Nullable Cell cell, boolean from1904) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            row.add("");
        } else if (cell.getValue() instanceof BigDecimal number) {
            addNumber(row, cell, number.round(SHOWN).stripTrailingZeros(), from1904);
        } else if (cell.getValue() == null && cell.getFormula() != null) {
            row.add("=" + cell.getFormula());
        } else {
            row.add(cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText());
        }
    }

    private static void addNumber(Row row, Cell cell, BigDecimal number, boolean from1904) {
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        boolean modest = Math.abs(number.scale()) < 30;
        if (modest && number.signum() > 0 && number.doubleValue() <= LAST_SERIAL_DAY && isDate(cell, format)) {
            LocalDate dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
            row.add(dayZero.plusDays(number.setScale(0, RoundingMode.FLOOR).longValue())
                    .toString());
            return;
        }
        String plain = modest ? number.toPlainString() : number.toString();
        // A format such as 00000 is how a spreadsheet keeps the leading zeros of a code.
        boolean padded = format.matches("00+") && plain.matches("\\d+");
        row.addNumber(padded ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain : plain);
    }

    /** The numbered formats are the dates of ECMA-376, part 1, section 18.8.30. */
    private static boolean isDate(Cell cell, String format) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 31)
                || id == 36
                || (id >= 50 && id <= 58)
                || LITERALS.matcher(format).replaceAll("").matches("(?is).*(d|yy|mmm).*");
    }

    private interface BookReader {
        void read(ReadableWorkbook book) throws IOException;
    }

    private record Tab(Content content, String title) implements Sheet {
        @Override
        public String file() {
            return content.name();
        }

        @Override
        public Optional<String> name() {
            return Optional.of(title);
        }

        @Override
        public boolean isCommaSeparated() {
            return false;
        }

        @Override
        public void scan(Predicate<Row> visitor) {
            Row row = new Row(file());
            read(content, book -> {
                try (var stored = book.findSheet(title).orElseThrow().openStream()) {
                    var rows = stored.iterator();
                    boolean more = true;
                    while (more && rows.hasNext()) {
                        var cells = rows.next();
                        row.begin(cells.getRowNum());
                        cells.forEach(cell -> add(row, cell, book.isDate1904()));
                        more = row.isEmpty() || visitor.test(row);
                    }
                }
            });
        }
    }
}

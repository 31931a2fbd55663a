package org.epiloom.data.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String SCENARIO = Reading.SIMPLE.formatted("new", "");
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    @TempDir
    Path folder;

    /** Day 43902 is 12 March 2020 counted from 1900, and 1462 days fewer counted from 1904. */
    @ParameterizedTest
    @CsvSource({"0, 43902", "1, 42440"})
    void dateCellsAndFormulaResultsAreRead(int from1904, int day) throws IOException {
        save(from1904, row(2, day, "<v>1.234</v>") + row(3, day + 1, "<f>B2*2</f><v>2.468</v>"));
        Reading read = Reading.of(folder, SCENARIO);

        assertThat(read.values("all", "cases")).containsExactly(1.234, 2.468);
        assertThat(read.data().firstDate()).isEqualTo("2020-03-12");
    }

    @Test
    void aStrictWorkbookWithIsoDatesMayStartAtB2AndLeaveOutPlaces() throws IOException {
        save(
                0,
                "<row r='2'>" + text("B2", "location") + text("C2", "date") + text("D2", "signal") + text("E2", "value")
                        + "</row><row><c r='B3' t='s'><v>0</v></c><c t='d'><v>2020-03-12T00:00:00Z</v></c>"
                        + text("D3", "cases") + "<c><v>5</v></c></row>",
                "",
                "http://purl.oclc.org/ooxml/officeDocument/relationships");

        assertThat(Reading.of(folder, "data: d.csv").value("東京", "2020-03-12", "cases"))
                .isEqualTo(5);
    }

    @Test
    void aMergedNameStandsInEachRowButAMergedCountIsNotRepeated() throws IOException {
        save(
                0,
                "<row r='1'>" + text("A1", "date") + text("B1", "cases") + text("C1", "place") + "</row>"
                        + row(2, 43902, "<v>8</v>").replace("</row>", text("C2", "North") + "</row>")
                        + row(3, 43903, "") + row(4, 43904, "<v>3</v>"),
                "<mergeCell ref='C2:C4'/><mergeCell ref='B2:B3'/>",
                RELATIONS);
        Reading read = Reading.of(folder, Reading.SIMPLE.formatted("new", ", region: place"));

        assertThat(read.values("North", "cases")).containsExactly(8, Double.NaN, 3);
        assertThat(read.warnings()).contains("d.csv:3:2", "merged");
    }

    @Test
    void anEmptyOrBrokenWorkbookIsRefusedByName() throws IOException {
        save(0, "");
        assertThat(Reading.of(folder, SCENARIO).errors()).contains("d.csv:1", "the table is empty");
        save(0, "<row>");
        assertThat(Reading.of(folder, SCENARIO).errors()).contains("d.csv", "xl/sheet.xml is not valid XML");
        Files.write(folder.resolve("d.csv"), Arrays.copyOf(Files.readAllBytes(folder.resolve("d.csv")), 300));
        assertThat(Reading.of(folder, SCENARIO).errors()).contains("d.csv", "cut short");
    }

    @Test
    void aColumnThatIsLackingIsSaidToBeSoInItsSheet() throws IOException {
        save(0, row(2, 43902, "<v>1</v>"));

        assertThat(Reading.of(folder, Reading.SIMPLE.formatted("new", ", region: place"))
                        .errors())
                .contains("(the sheet 'Data'), unknown column 'place'");
    }

    @Test
    void aFormulaWithoutAResultIsNoGap() throws IOException {
        save(0, row(2, 43902, "<v>1</v>") + row(3, 43903, "<f>B2*2</f>"));

        assertThat(Reading.of(folder, SCENARIO).errors()).contains("d.csv:3:2", "no stored result");
    }

    @Test
    void aWorkbookThatDeclaresMoreThanTheLimitIsRefused() throws IOException {
        save(0, "");
        byte[] zip = Files.readAllBytes(folder.resolve("d.csv"));
        int lastEntry = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).putInt(lastEntry + 24, 0xf0000000);
        Files.write(folder.resolve("d.csv"), zip);

        assertThat(Reading.of(folder, SCENARIO).errors()).contains("limit of 2 GB");
    }

    @Test
    void aGzipThatExpandsPastTheLimitIsRefused() throws IOException {
        ByteArrayOutputStream megabyte = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(megabyte)) {
            out.write("1".repeat(1 << 20).getBytes(StandardCharsets.UTF_8));
        }
        try (OutputStream out = Files.newOutputStream(folder.resolve("d.csv"))) {
            for (int i = 0; i < 3000; i++) {
                megabyte.writeTo(out);
            }
        }

        assertThat(Reading.of(folder, SCENARIO).errors()).contains("limit of 2 GB");
    }

    @Test
    void aWorkbookThatExpandsPastTheLimitIsRefusedWhateverItDeclares() throws IOException {
        saveWithHugePart("xl/extra.xml");

        assertThat(Reading.of(folder, SCENARIO).errors()).contains("more than it declares", "limit of 2 GB");
    }

    @Test
    void aHugePartCannotHideBehindASmallOneOfItsName() throws IOException {
        saveWithHugePart("xl/sheet.xml");

        assertThat(Reading.of(folder, SCENARIO).errors()).contains("two parts have one name");
    }

    /** Puts first a part that unpacks to just over 2 GB and declares 100 bytes. The file has about 2 MB. */
    private void saveWithHugePart(String name) throws IOException {
        byte[] packed = deflatedSpaces(2049);
        ZipArchiveEntry entry = new ZipArchiveEntry(name);
        entry.setMethod(ZipEntry.DEFLATED);
        entry.setSize(100);
        entry.setCompressedSize(packed.length);
        entry.setCrc(0);
        save(0, row(2, 43902, "<v>1</v>"));
        Path honest = Files.move(folder.resolve("d.csv"), folder.resolve("honest.xlsx"));
        try (ZipFile parts = ZipFile.builder().setPath(honest).get();
                ZipArchiveOutputStream zip = new ZipArchiveOutputStream(folder.resolve("d.csv"))) {
            zip.addRawArchiveEntry(entry, new ByteArrayInputStream(packed));
            parts.copyRawEntries(zip, part -> true);
        }
    }

    /** A block that ends in a full flush stands alone, so one megabyte is packed and then repeated. */
    private static byte[] deflatedSpaces(int megabytes) {
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        deflater.setInput(" ".repeat(1 << 20).getBytes(StandardCharsets.UTF_8));
        byte[] block = new byte[1 << 16];
        int length = deflater.deflate(block, 0, block.length, Deflater.FULL_FLUSH);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int i = 0; i < megabytes; i++) {
            packed.write(block, 0, length);
        }
        deflater.finish();
        packed.write(block, 0, deflater.deflate(block));
        deflater.end();
        return packed.toByteArray();
    }

    private static String row(int number, int day, String value) {
        return "<row r='%d'><c r='A%1$d' s='1'><v>%d</v></c><c r='B%1$d'>%s</c></row>".formatted(number, day, value);
    }

    private void save(int from1904, String rows) throws IOException {
        save(from1904, "<row r='1'>" + text("A1", "date") + text("B1", "cases") + "</row>" + rows, "", RELATIONS);
    }

    private static String text(String place, String text) {
        return "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>".formatted(place, text);
    }

    private void save(int from1904, String rows, String merges, String relations) throws IOException {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPES + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPES + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + relations + "'><workbookPr date1904='" + from1904
                        + "'/><sheets><sheet name='Data' sheetId='1' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
                "xl/sheet.xml",
                "<worksheet><sheetData>" + rows + "</sheetData><mergeCells>" + merges + "</mergeCells></worksheet>",
                "xl/sharedStrings.xml",
                "<sst><si><r><t>東</t></r><r><t>京</t></r><rPh sb='0' eb='2'><t>トウキョウ</t></rPh></si></sst>");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("d.csv")))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}

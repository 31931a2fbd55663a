package org.epiloom.data.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in many ways, reads the same or is refused with the cause. */
class SpellingsTest {
    private static final String COUNTS = Reading.SIMPLE.formatted("new", "");
    private static final String CLEAN = "date,cases\n2020-03-12,1200\n2020-03-13,1350\n2020-03-14,990\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date;cases\r\n12.03.2020;1.200\r\n13.03.2020;1.350,0\r\n14.03.2020;990\r\n",
                "\ufeffDate,Cases\r\n3/12/2020,\"1,200\"\r\n3/13/2020,\"1,350\"\r\n3/14/2020,990\r\n,\r\n",
                "date\tcases\n14/03/20\t990\n13/03/20\t1 350\n12/03/20\t1\u202f200\n",
                "Report, daily\n\n date , CASES \n12 Mar 2020,1200\n13-Mar-20,1350\n14. März 2020,990\nSource: Ministry, 2020\n",
                "sep=|\ndate|cases\n20200312|1.2e3\n20200313|1'350\n20200314|+990\nTotal|3540\n",
                "date,cases\n(day),(people)\n\"Thursday, March 12th, 2020\",1200\n# revised\n2020/3/13,１３５０\n2020-03-14T18:00:00+01:00,990.0\n",
                "date,cases\r2020-03-12,1200,\r2020-03-13,1350,\rdate,cases\r2020-03-14,990,\r\n"
            })
    void spellingsAgree(String table) throws IOException {
        assertIsClean(Reading.of(folder, table, COUNTS));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-16,false",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "windows-1252,false",
        "windows-1252,true"
    })
    void encodingsAgree(String charset, boolean gzipped) throws IOException {
        try (OutputStream file = Files.newOutputStream(folder.resolve("d.csv"));
                OutputStream out = gzipped ? new GZIPOutputStream(file) : file) {
            out.write(CLEAN.replace("cases", "Fälle").getBytes(charset));
        }
        assertIsClean(Reading.of(folder, COUNTS.replace("column: cases", "column: fälle")));
    }

    @ParameterizedTest
    @CsvSource({"Сводка,windows-1251", "東京都,shift_jis", "データ表示,shift_jis"})
    void anotherScriptsCodePageMustBeNamed(String title, String charset) throws IOException {
        Files.write(folder.resolve("d.csv"), (title + "\n" + CLEAN).getBytes(charset));

        assertThat(Reading.of(folder, COUNTS).errors()).contains("d.csv:1", "encoding");
        assertIsClean(Reading.of(folder, Reading.SIMPLE.formatted("new", ", encoding: " + charset)));
    }

    @Test
    void westernQuotesAndCaronsAreNotTakenForAnotherScript() throws IOException {
        Files.write(folder.resolve("d.csv"), ("“Šiška” and Côte d’Ivoire, A–Z\n" + CLEAN).getBytes("windows-1252"));

        assertIsClean(Reading.of(folder, COUNTS));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        date,cases;2020-03-13,1;2020-03-14,lots               | d.csv:3:2: expected a number, but found 'lots'
        date,cases;2020-03-13,1;2020-03-13,2                  | line 2 are both for all on 2020-03-13
        date,cases;01/02/2020,1                               | date_format
        date,cases;13/02/2020,1;02/14/2020,1                  | different orders
        date,cases;2020-11-03,1;2020-12-03,1;13/03/2020,1     | swapped day and month
        date,cases;2020-03-13,1;2020-02-30,1                  | no such date as '2020-02-30'
        date,cases;43902,1                                    | date_format: excel
        date,cases;2020-03-13,1;#N/A,4;2020-03-15,1           | d.csv:3
        date,cases;2020-03-13,1;Texas;2020-03-15,1            | d.csv:3
        date,cases;2020-03-13,1,200                           | must be in quotes
        date,cases,note;2020-03-13,1,200,;2020-03-14,990,     | must be in quotes
        date,cases;2020-03-13,1.200;2020-03-14,990            | decimal: comma
        date,cases;2020-03-13,1.5;2020-03-14,"1,5"            | the other mark
        date,cases;2020-03-13,12²                             | expected a number
        date,cases;2020-03-13,"1;2020-03-14,2                 | quotation mark
        date,cases,cases;2020-03-13,1,2                       | both called
        date,confirmed;2020-03-13,1                           | unknown column 'cases'. Known: date, confirmed
        date,cases                                            | empty
        <!DOCTYPE html>                                       | web page
        """)
    void doubtsAndFaultsAreRefused(String table, String cause) throws IOException {
        assertThat(Reading.of(folder, table, COUNTS).errors()).contains(cause);
    }

    @Test
    void keysSettleDoubts() throws IOException {
        String table = "date;cases\n01/02/2020;1.200\n02/02/2020;<5\n";
        String keys = ", decimal: comma, date_format: dd/MM/yyyy, missing: <5";

        assertThat(Reading.of(folder, table, Reading.SIMPLE.formatted("new", keys))
                        .value("all", "2020-02-01", "cases"))
                .isEqualTo(1200);
    }

    private static void assertIsClean(Reading read) {
        assertThat(read.values("all", "cases")).containsExactly(1200, 1350, 990);
        assertThat(read.data().firstDate()).isEqualTo("2020-03-12");
    }
}

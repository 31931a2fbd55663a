package org.epiloom.data.source;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epiloom.data.cell.MonthNames;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.epiloom.data.table.TableFile;
import org.epiloom.data.table.UnpivotedSheet;

/**
 * Finds a table of years against months or weeks, and gives it a row for each value. The periods must begin with the
 * year's first: where they begin with July or week 40, a "year" is a season, and half of it lies in another year.
 */
public final class CrossTable {
    private static final List<Integer> MONTHS =
            IntStream.rangeClosed(1, 12).boxed().toList();

    private CrossTable() {}

    /** Returns a header with the further columns {@code value}, and {@code month} or {@code year}. */
    public static Optional<Header> in(TableFile table) {
        List<Header> rows = table.candidates();
        return IntStream.range(1, rows.size())
                .filter(i -> rows.get(i - 1).sheet().equals(rows.get(i).sheet()))
                .mapToObj(i -> of(rows.get(i - 1), rows.get(i).row()))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Header> of(Header header, Row first) {
        Row names = header.row();
        List<Integer> months = columns(names.size(), i -> month(names.text(i)) > 0);
        if (months.stream().map(i -> month(names.text(i))).toList().equals(MONTHS)
                && !columns(months.get(0), i -> isYear(first.text(i))).isEmpty()) {
            return Optional.of(UnpivotedSheet.of(header, months, "month"));
        }
        List<Integer> years = columns(names.size(), i -> isYear(names.text(i)));
        if (years.size() > 1
                && IntStream.range(0, years.get(0)).anyMatch(i -> opensYear(names.text(i), first.text(i)))
                && IntStream.range(0, years.get(0)).noneMatch(i -> names.digits(i) >= 0 || month(names.text(i)) > 0)) {
            return Optional.of(UnpivotedSheet.of(header, years, "year"));
        }
        return Optional.empty();
    }

    private static List<Integer> columns(int end, IntPredicate wanted) {
        return IntStream.range(0, end).filter(wanted).boxed().toList();
    }

    private static boolean opensYear(String name, String cell) {
        return month(cell) == 1 || (cell.matches("0?1") && Spacing.namesPeriod(name.toLowerCase(Locale.ROOT)));
    }

    private static boolean isYear(String text) {
        return text.matches("(19|20)\\d\\d");
    }

    private static int month(String text) {
        return MonthNames.month(text.toLowerCase(Locale.ROOT).replace(".", ""));
    }
}

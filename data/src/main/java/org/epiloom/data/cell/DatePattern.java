package org.epiloom.data.cell;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.table.Row;
import org.jspecify.annotations.Nullable;

/** A scenario's {@code date_format}: a pattern such as {@code dd/MM/yyyy}, or {@code excel} for serial day numbers. */
public final class DatePattern {
    private static final LocalDate EXCEL_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final Pattern SERIAL = Pattern.compile("(\\d{1,6})(?:[.,]\\d++)?");
    private static final LocalDate PROBE = LocalDate.of(2021, 11, 23);

    private final String written;
    private final @Nullable DateTimeFormatter formatter;

    private DatePattern(String written, @Nullable DateTimeFormatter formatter) {
        this.written = written;
        this.formatter = formatter;
    }

    static DatePattern read(Node node) {
        String written = node.asText();
        if (written.equals("excel")) {
            return new DatePattern(written, null);
        }
        try {
            DateTimeFormatter formatter = formatter(written);
            DatePattern pattern = new DatePattern(written, formatter);
            String probe = formatter.format(PROBE.atStartOfDay(java.time.ZoneOffset.UTC));
            if (pattern.parse(probe).equals(Optional.of(PROBE))
                    || pattern.parseMonth(probe).equals(Optional.of(YearMonth.from(PROBE)))) {
                return pattern;
            }
        } catch (IllegalArgumentException | DateTimeException invalid) {
            throw refusal(node);
        }
        throw refusal(node);
    }

    private static InvalidInputException refusal(Node node) {
        return new InvalidInputException(
                node.position(),
                "date_format " + Row.quote(node.asText())
                        + " must give the day, month and year, as dd/MM/yyyy does, or the month and year, or be 'excel'");
    }

    /** Also takes the letters of spreadsheets (DD/MM/YYYY) and of R and Python (%d/%m/%Y). */
    private static DateTimeFormatter formatter(String written) {
        String pattern = written.replace("%Y", "yyyy")
                .replace("%y", "yy")
                .replace("%m", "MM")
                .replace("%d", "dd")
                .replace("%b", "MMM")
                .replace("%B", "MMMM")
                .replace('Y', 'y')
                .replace('D', 'd');
        if (!pattern.contains("M")) {
            pattern = pattern.replaceFirst("m{4}", "MMMM")
                    .replaceFirst("m{3}", "MMM")
                    .replaceFirst("m{1,2}", "MM");
        }
        // The JDK accepts a year of any width here, and then fails on it with an index out of bounds.
        if (pattern.matches("(?s).*[yu]{5}.*")) {
            throw new IllegalArgumentException("a year has at most four digits");
        }
        // A day or month that stands between separators may lack its leading zero.
        pattern = pattern.replaceAll("(?<![dMyu])([dM])\\1(?![dMyu])", "$1");
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        String[] aroundShortYear = pattern.split("(?<!y)yy(?!y)", 2);
        builder.appendPattern(aroundShortYear[0].replace('y', 'u'));
        if (aroundShortYear.length > 1) {
            builder.appendValueReduced(ChronoField.YEAR, 2, 2, WrittenDate.FIRST_SHORT_YEAR)
                    .appendPattern(aroundShortYear[1]);
        }
        return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    }

    /** Returns the date at the start of the text, which may go on with a time of day. */
    Optional<LocalDate> parse(String text) {
        if (formatter == null) {
            Matcher serial = SERIAL.matcher(text);
            return serial.matches()
                    ? Optional.of(EXCEL_DAY_ZERO.plusDays(Integer.parseInt(serial.group(1))))
                    : Optional.empty();
        }
        try {
            ParsePosition end = new ParsePosition(0);
            LocalDate date = LocalDate.from(formatter.parse(text, end));
            String rest = text.substring(end.getIndex());
            return rest.isEmpty() || WrittenDate.TIME.matcher(rest).matches() ? Optional.of(date) : Optional.empty();
        } catch (DateTimeException mismatch) {
            return Optional.empty();
        }
    }

    /** Returns whether the pattern has no day, as MM/yyyy has none. */
    boolean givesMonths() {
        return formatter != null && !written.replaceAll("'[^']*'", "").matches("(?s).*[dD].*");
    }

    /** Returns the month that text names, if this pattern gives months. */
    Optional<YearMonth> parseMonth(String text) {
        try {
            return formatter != null && givesMonths()
                    ? Optional.of(YearMonth.parse(text, formatter))
                    : Optional.empty();
        } catch (DateTimeException mismatch) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return written;
    }
}

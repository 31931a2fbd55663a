package org.epiloom.data.cell;

import java.time.YearMonth;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cells that name a calendar month. */
final class Months {
    private static final String YEAR = "(?<year>(?:1[5-9]|2[01])\\d\\d)";
    private static final String NAME = "(?<month>\\p{L}{3,12})\\.?";

    /** A year and a number, which may as well be a week's. */
    private static final Pattern NUMBERED = Pattern.compile("x?" + YEAR + "(?:\\.0)?[-/_ ]?(?<month>\\d\\d?)(?:\\.0)?");

    private static final Pattern[] MARKED = {
        Pattern.compile(YEAR + "(?:[-_ ]?m|年 ?)(?<month>\\d\\d?)月?"),
        Pattern.compile("(?<month>\\d\\d?)[-/]" + YEAR),
        Pattern.compile(NAME + "(?:[-/_,]? ?| del? )" + YEAR),
        Pattern.compile(YEAR + "(?:\\.0)?[-/_ ]?" + NAME)
    };

    /** These could be a decimal number, or a month and its day. */
    private static final Pattern[] ONLY_IF_MEANT = {
        Pattern.compile("x?" + YEAR + "\\.(?<month>\\d\\d)"),
        Pattern.compile("(?<month>\\d\\d?)\\." + YEAR),
        Pattern.compile(NAME + "[-/ ]'?(?<year>\\d\\d)")
    };

    private static final int LONGEST = 30;

    private Months() {}

    /**
     * Returns the month that text names.
     *
     * @param meant whether the scenario says that the cells are months
     */
    static Optional<YearMonth> of(String text, boolean meant) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        String plain = FullWidth.narrow(text).toLowerCase(Locale.ROOT);
        // 20221 is no month: that is a spreadsheet's day number.
        return (plain.matches("x?\\d{5}(\\.0)?") ? Optional.<YearMonth>empty() : match(plain, NUMBERED))
                .or(() -> match(plain, MARKED))
                .or(() -> meant ? match(plain, ONLY_IF_MEANT) : Optional.empty());
    }

    /** Returns whether text is a year and a number, and so could be a week too. */
    static boolean isNumbered(String text) {
        return NUMBERED.matcher(FullWidth.narrow(text).toLowerCase(Locale.ROOT)).matches();
    }

    private static Optional<YearMonth> match(String text, Pattern... spellings) {
        for (Pattern spelling : spellings) {
            Matcher parts = spelling.matcher(text);
            if (parts.matches()) {
                String written = parts.group("month");
                int month = written.charAt(0) <= '9' ? Integer.parseInt(written) : MonthNames.month(written);
                if (month >= 1 && month <= 12) {
                    return Optional.of(YearMonth.of(WrittenDate.year(Integer.parseInt(parts.group("year"))), month));
                }
            }
        }
        return Optional.empty();
    }
}

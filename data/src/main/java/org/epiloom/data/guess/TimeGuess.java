package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.guess.Choice.Answer;
import org.epiloom.data.guess.Choice.Assignment;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.source.WeekStarts;
import org.epiloom.data.table.Row;

/** Guesses the keys {@code date} and {@code as_of}. */
final class TimeGuess {
    /** A year and the number of a week or month. 2023-W01 says which, and is a date. */
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)((?:19|20)\\d\\d)(?:[-/_ ]?(?:EW|KW|week ?|M)|[-/_ ]|(?=\\d\\d))(\\d\\d?)(?:\\.0)?");

    private static final int MONTHS = 12;
    private static final int MOST_WEEKS = 53;
    private static final int PER_YEAR = 100;
    private static final int LONGEST_SPAN = 30;
    private static final int DAYS_TO_BIRTH = 730;
    private static final double MOST = 0.8;

    /** The years 1982 to 2063 in a spreadsheet. */
    private static final int FIRST_DAY_NUMBER = 30_000;

    private static final int LAST_DAY_NUMBER = 60_000;

    private final Profile table;
    private final Spelling spelling;
    private final GuessedKeys keys;

    private TimeGuess(Profile table, Spelling spelling, GuessedKeys keys) {
        this.table = table;
        this.spelling = spelling;
        this.keys = keys;
    }

    static void complete(Profile table, Spelling spelling, GuessedKeys keys) {
        TimeGuess guess = new TimeGuess(table, spelling, keys);
        if (keys.find("date").isEmpty()) {
            keys.offer("date", guess.date());
        }
        guess.revision();
    }

    /** Returns whether a column has dates, weeks or months. */
    static boolean holdsTime(Column column) {
        return column.holdsDates() || isNumbered(column);
    }

    private Node date() {
        List<Column> varying = table.columns(column -> holdsTime(column)
                && !Vocabulary.BIRTH.isIn(column.name())
                && (column.present().size() > 1 || table.rows() == 1));
        List<Column> own = preferring(varying, column -> !Vocabulary.REVISION.isIn(column.name()));
        List<Column> dates = own.stream().filter(column -> !isNumbered(column)).toList();
        if (!dates.isEmpty()
                && !(Vocabulary.REVISION.isIn(dates.get(0).name())
                        && yearAndNumber().isPresent())) {
            return dateOf(chooseAmong(dates));
        }
        return yearAndNumber()
                .filter(pair -> own.isEmpty() || pair.asMapping().find("week").isPresent())
                .or(() -> own.stream()
                        .max(Comparator.comparingInt(column -> column.present().size()))
                        .map(column -> numbered(Node.Mapping.EMPTY, column, periods(column))))
                .or(() -> Stream.concat(
                                table.columns(Column::holdsDates).stream(),
                                table.columns(column -> Vocabulary.EVENT.is(column.name())).stream())
                        .findFirst()
                        .map(this::dateOf))
                .or(() -> table.columns(column -> column.mostly(TimeGuess::isShortMonth)).stream()
                        .findFirst()
                        .map(column -> Node.Mapping.EMPTY.with("month", keys.text(column.name()))))
                .orElseThrow(this::noDates);
    }

    /** A spreadsheet may have lost a column's date format, and left its day numbers. */
    private RuntimeException noDates() {
        List<Answer> answers = table
                .columns(column -> column.isWhole()
                        && column.present().size() > 1
                        && column.numbers().allMatch(day -> day >= FIRST_DAY_NUMBER && day < LAST_DAY_NUMBER))
                .stream()
                .map(column -> Answer.of(
                        shown(column),
                        Assignment.ofSource("date", column.name()),
                        Assignment.ofSource("date_format", "excel")))
                .toList();
        if (!answers.isEmpty()) {
            return keys.ask("No column holds dates. Does one hold a spreadsheet's day numbers?", answers);
        }
        return new InvalidInputException(
                table.header().row().position(),
                "no column seems to hold dates, and a week or month needs its year. Name the column with --set"
                        + " data.date=COLUMN, and its spelling with --set data.date_format=PATTERN. The columns are "
                        + GuessedKeys.listed(table.header().names())
                        + table.header()
                                .sheet()
                                .name()
                                .map(sheet -> ". This is the sheet " + Row.quote(sheet)
                                        + ", and --set data.sheet=NAME chooses another")
                                .orElse(""));
    }

    /** As a spreadsheet shows one: Jan-23. */
    private static boolean isShortMonth(String text) {
        return text.matches("\\p{L}+\\.?[-/ ]'?\\d\\d") && Timeline.isMonthName(text.replaceAll("\\P{L}", ""));
    }

    private Node dateOf(Column column) {
        return WeekStarts.says(column.name())
                ? Node.Mapping.EMPTY.with(WeekStarts.KEY, keys.text(column.name()))
                : keys.text(column.name());
    }

    private Column chooseAmong(List<Column> dates) {
        double fullest = dates.stream().mapToDouble(Column::fullness).max().orElseThrow();
        List<Column> left = preferring(dates, column -> column.fullness() >= MOST * fullest);
        if (left.size() > 1) {
            List<Column> all = left;
            double latest = all.stream().mapToDouble(this::meanDay).max().orElseThrow();
            left = preferring(all, column -> meanDay(column) > latest - DAYS_TO_BIRTH);
            left = preferring(left, column -> !column.mostly(text -> text.matches("(?i)\\d{4}.?W\\d+")));
            left = preferring(left, end -> all.stream().anyMatch(start -> isSpan(start, end)));
            left = preferring(left, column -> column.name().equalsIgnoreCase("date"));
            left = preferring(left, column -> Vocabulary.REPORT.isIn(column.name()));
            left = preferring(left, column -> Vocabulary.ONSET.isIn(column.name()));
        }
        if (left.size() > 1) {
            throw keys.ask(
                    "Which column dates the rows?",
                    left.stream()
                            .map(column -> Answer.of(shown(column), Assignment.ofSource("date", dateOf(column))))
                            .toList());
        }
        Column chosen = left.get(0);
        List<String> others = table.columns(column -> column.holdsDates() && !column.equals(chosen)).stream()
                .map(Column::name)
                .toList();
        if (!others.isEmpty()) {
            keys.note("Rows are dated by " + Row.quote(chosen.name()) + ", and not by " + GuessedKeys.listed(others)
                    + ". The key 'date' chooses.");
        }
        return chosen;
    }

    private static List<Column> preferring(List<Column> columns, Predicate<Column> test) {
        List<Column> preferred = columns.stream().filter(test).toList();
        return preferred.isEmpty() ? columns : preferred;
    }

    private double meanDay(Column column) {
        return Timeline.meanDay(column, table, spelling);
    }

    /** The first and last days of a week or month: each span begins on the day after another ends. */
    private boolean isSpan(Column start, Column end) {
        double[] starts = Timeline.days(start, table, spelling);
        double[] ends = Timeline.days(end, table, spelling);
        double[] sorted = Arrays.stream(starts).distinct().sorted().toArray();
        long joined = Arrays.stream(ends)
                .distinct()
                .filter(day -> Arrays.binarySearch(sorted, day + 1) >= 0)
                .count();
        return joined >= MOST * (sorted.length - 1)
                && table.variants(List.of(start, end)) == start.levels().size()
                && IntStream.range(0, starts.length)
                        .noneMatch(row -> ends[row] - starts[row] < 2 || ends[row] - starts[row] > LONGEST_SPAN);
    }

    private static boolean isNumbered(Column column) {
        return column.mostly(text -> {
                    int number = period(text) % PER_YEAR;
                    return number >= 1 && number <= MOST_WEEKS;
                })
                && (!column.holdsNumbers() || isNamedAsPeriod(column) || isUnbroken(periods(column)));
    }

    private static boolean isNamedAsPeriod(Column column) {
        return Stream.of(Vocabulary.WEEK, Vocabulary.MONTH, Vocabulary.REVISION)
                .anyMatch(topic -> topic.isIn(column.name()));
    }

    /** Returns a year and a number as one number, such as 202314, or 0. */
    private static int period(String text) {
        Matcher parts = NUMBERED.matcher(text);
        return parts.matches() ? PER_YEAR * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2)) : 0;
    }

    private static int[] periods(Column column) {
        return column.present().stream()
                .mapToInt(TimeGuess::period)
                .filter(period -> period > 0)
                .sorted()
                .toArray();
    }

    private static boolean isUnbroken(int[] periods) {
        long steps = IntStream.range(1, periods.length)
                .filter(i -> periods[i] == periods[i - 1] + 1 || periods[i] % PER_YEAR == 1)
                .count();
        return periods.length > 2 && steps >= MOST * (periods.length - 1);
    }

    /** Finds a column of years, and the column that counts its weeks or else its months. */
    private Optional<Node> yearAndNumber() {
        List<Column> years = preferring(
                table.columns(column -> column.mostly(text -> text.matches("(19|20)\\d\\d(\\.0)?"))
                        && !Vocabulary.BIRTH.isIn(column.name())),
                column -> Vocabulary.YEAR.isIn(column.name()));
        if (years.isEmpty()) {
            return Optional.empty();
        }
        Column year = years.get(0);
        Node.Mapping date = Node.Mapping.EMPTY.with("year", keys.text(year.name()));
        List<Column> numbers = table.columns(column -> !column.equals(year)
                && (column.holdsText()
                        ? column.mostly(Timeline::isMonthName)
                                || (isNamedAsPeriod(column) && column.mostly(text -> text.matches("\\D{1,5}\\d\\d?")))
                        : column.isWhole() && column.numbers().allMatch(value -> value >= 0 && value <= MOST_WEEKS)));
        List<Column> named = numbers.stream()
                .filter(column -> column.holdsText()
                        || (isNamedAsPeriod(column)
                                && Vocabulary.signal(column.name()).isEmpty()))
                .toList();
        List<Column> found = named.isEmpty()
                ? numbers.stream().filter(column -> counts(year, column)).toList()
                : named;
        return found.stream()
                .max(Comparator.comparingInt(column -> table.variants(List.of(year, column))))
                .map(column -> withDay(numbered(date, column, periods(year, column)), numbers));
    }

    /** Days within months would otherwise pass for regions or parts. */
    private Node withDay(Node.Mapping date, List<Column> numbers) {
        return numbers.stream()
                .filter(column -> date.find("month").isPresent() && Vocabulary.DAY.is(column.name()))
                .findFirst()
                .map(day -> date.with("day", keys.text(day.name())))
                .orElse(date);
    }

    /** A column that counts periods has no gaps, and about as many rows for each. */
    private boolean counts(Column year, Column number) {
        Map<Integer, Integer> rows = rowsByPeriod(year, number);
        int most = rows.values().stream().mapToInt(Integer::intValue).max().orElse(0);
        return isUnbroken(periods(year, number))
                && rows.values().stream().filter(count -> count == most).count() >= MOST * rows.size();
    }

    private int[] periods(Column year, Column number) {
        return rowsByPeriod(year, number).keySet().stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Map<Integer, Integer> rowsByPeriod(Column year, Column number) {
        Map<Integer, Integer> rows = new TreeMap<>();
        IntStream.range(0, table.rows())
                .mapToDouble(row -> PER_YEAR * year.values()[row] + number.values()[row])
                .filter(Double::isFinite)
                .forEach(period -> rows.merge((int) period, 1, Integer::sum));
        return rows;
    }

    /** Numbers above 12 are weeks, and a year that ends with 12 has months. */
    private Node.Mapping numbered(Node.Mapping date, Column column, int[] periods) {
        Node.Mapping weeks = date.with("week", keys.text(column.name()));
        Node.Mapping months = date.with("month", keys.text(column.name()));
        if (Arrays.stream(periods).filter(period -> period % PER_YEAR > MONTHS).count() > 1
                || Vocabulary.WEEK.isIn(column.name())
                || column.mostly(text -> text.matches("(?i).*w.*\\d"))) {
            return weeks;
        }
        boolean turnsYear = IntStream.range(1, periods.length)
                .anyMatch(i -> periods[i - 1] % PER_YEAR == MONTHS && periods[i] % PER_YEAR == 1);
        if (turnsYear
                || Vocabulary.MONTH.isIn(column.name())
                || column.mostly(text -> Timeline.isMonthName(text) || text.matches("\\d{4}(-|-?M)\\d\\d"))) {
            return months;
        }
        throw keys.ask(
                "Does " + Row.quote(column.name()) + " number weeks or months?",
                List.of(
                        Answer.of("weeks: " + values(column), Assignment.ofSource("date", weeks)),
                        Answer.of("months: " + values(column), Assignment.ofSource("date", months))));
    }

    private void revision() {
        List<Column> dated = new ArrayList<>(Timeline.columns(table, keys, "date"));
        table
                .columns(column -> holdsTime(column)
                        && column.present().size() > 1
                        && !dated.contains(column)
                        && Vocabulary.REVISION.isIn(column.name()))
                .stream()
                .findFirst()
                .filter(column -> !keys.has("layout", "cases"))
                .ifPresent(column -> {
                    Node name = keys.text(column.name());
                    keys.offer("as_of", isNumbered(column) ? Node.Mapping.EMPTY.with("week", name) : name);
                });
    }

    /** Asks about rows that differ only in a second date. Were they revisions, the later date would be their issue. */
    static Choice.Unanswered askAboutSecondDate(Column second, Profile table, GuessedKeys keys) {
        List<Column> own = Timeline.columns(table, keys, "date");
        Spelling spelling = Spelling.read(keys.all(), DateHabits.UNKNOWN);
        boolean isEarlier = own.size() == 1
                && Timeline.meanDay(second, table, spelling) < Timeline.meanDay(own.get(0), table, spelling);
        Column event = isEarlier ? second : own.get(0);
        Column issue = isEarlier ? own.get(0) : second;
        Assignment byEvent = Assignment.ofSource(
                "date", isEarlier ? keys.text(event.name()) : keys.all().get("date"));
        Assignment sum = Assignment.ofSource("combine", "sum");
        return keys.ask(
                "Rows for one place and date differ in " + Row.quote(second.name()) + ". What are they?",
                List.of(
                        Answer.of(
                                "revisions, each with the whole count as known on " + shown(issue),
                                byEvent,
                                Assignment.ofSource("as_of", issue.name())),
                        Answer.of("parts to add up by " + shown(event), byEvent, sum),
                        Answer.of(
                                "parts to add up by " + shown(issue), Assignment.ofSource("date", issue.name()), sum)));
    }

    private static String shown(Column column) {
        return Row.quote(column.name()) + ": " + values(column);
    }

    private static String values(Column column) {
        return GuessedKeys.firstValues(column.present().stream());
    }
}

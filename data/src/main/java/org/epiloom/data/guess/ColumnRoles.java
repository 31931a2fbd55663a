package org.epiloom.data.guess;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Levels;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Totals;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.table.Row;

/** Tells the counts among a table's columns of numbers from all that only looks like one. */
final class ColumnRoles {
    /** Rules over three columns are tried only in tables of this width. */
    private static final int MOST_COMPARED = 40;

    private static final int DAYS_IN_WEEK = 7;
    private static final int FEWEST_SERIALS = 3;
    private static final double NEARLY_ALL = 0.9;
    private static final List<ToIntFunction<LocalDate>> DATE_PARTS = List.of(
            LocalDate::getYear,
            LocalDate::getMonthValue,
            LocalDate::getDayOfMonth,
            date -> date.getDayOfWeek().getValue(),
            date -> date.get(IsoFields.QUARTER_OF_YEAR),
            date -> date.get(IsoFields.WEEK_BASED_YEAR),
            date -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
            date -> date.plusDays(1).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));

    private final Profile table;
    private final Timeline timeline;
    private final boolean isRegular;
    private final Relations relations;
    private final Map<Column, Role> roles = new LinkedHashMap<>();
    private final Map<Column, Column> runningTotals = new HashMap<>();

    ColumnRoles(Profile table, Timeline timeline, RowKey key, List<Column> days) {
        this.table = table;
        this.timeline = timeline;
        isRegular = key.isRegular();
        relations = new Relations(table.groups(key.labels()), timeline.order());
        List<Column> numbers = table.columns(column -> column.holdsNumbers()
                && !timeline.columns().contains(column)
                && !days.contains(column)
                && !key.labels().contains(column));
        boolean arePlaces = Toponyms.areMost(numbers.stream().map(Column::name).toList());
        numbers.forEach(column -> roles.put(column, arePlaces && !isCalendar(column) ? Role.COUNT : alone(column)));
        if (!arePlaces && with(Role.COUNT).size() <= MOST_COMPARED) {
            compare();
        }
    }

    Role role(Column column) {
        return roles.getOrDefault(column, Role.CALENDAR);
    }

    List<Column> with(Role role) {
        return with(role::equals);
    }

    List<Column> with(Predicate<Role> test) {
        return roles.keySet().stream().filter(column -> test.test(role(column))).toList();
    }

    /** Returns the column that adds a count up over time. */
    Optional<Column> runningTotal(Column count) {
        return Optional.ofNullable(runningTotals.get(count));
    }

    /** Returns a column's name and its first values, in one region. */
    String shown(Column column) {
        return Row.quote(column.name())
                + (role(column) == Role.COUNT ? "" : " (" + role(column).meaning() + ")") + ": "
                + GuessedKeys.firstValues(
                        isRegular
                                ? relations.firstSeries().mapToObj(column::text)
                                : IntStream.range(0, table.rows()).mapToObj(column::text));
    }

    /** Returns a sentence for each reason why some columns are not read. */
    List<String> describe(List<Column> unread) {
        return Stream.of(Role.values())
                .flatMap(role -> {
                    List<String> names = unread.stream()
                            .filter(column -> role(column) == role)
                            .map(Column::name)
                            .toList();
                    String reason = role == Role.COUNT ? "" : " (" + role.meaning() + ")";
                    return names.isEmpty()
                            ? Stream.empty()
                            : Stream.of("Not read: " + GuessedKeys.listed(names) + reason + ".");
                })
                .toList();
    }

    /** Returns the columns that add up to this one: all the others, or a run of its neighbours. */
    static List<Column> parts(Column total, List<Column> among) {
        int at = among.indexOf(total);
        List<List<Column>> runs = new ArrayList<>();
        runs.add(among.stream().filter(column -> !column.equals(total)).toList());
        if (among.size() <= MOST_COMPARED || Levels.isTotal(total.name())) {
            IntStream.range(0, at - 1).forEach(from -> runs.add(among.subList(from, at)));
            IntStream.range(0, among.size() - at - 2)
                    .forEach(cut -> runs.add(among.subList(at + 1, among.size() - cut)));
        }
        return runs.stream()
                .filter(run -> Totals.isSum(
                        total.values(), run.stream().map(Column::values).toList()))
                .findFirst()
                .orElse(List.of());
    }

    private Role alone(Column column) {
        String name = column.name();
        boolean isSignal = Vocabulary.signal(name).isPresent();
        if (isSerial(column, isSignal)) {
            return Role.SERIAL;
        }
        if (isRate(name)) {
            return Role.RATE;
        }
        if (isNamedAsBound(column)) {
            return Role.BOUND;
        }
        if (isSignal || Vocabulary.COUNT.is(name)) {
            return Role.COUNT;
        }
        if (isCalendar(column)) {
            return Role.CALENDAR;
        }
        if (Vocabulary.PEOPLE.isIn(name)) {
            return Role.POPULATION;
        }
        if (Vocabulary.AGE.isIn(name)
                && name.chars().noneMatch(Character::isDigit)
                && !Levels.isTotal(name)
                && !Vocabulary.UNKNOWN.isIn(name)) {
            return Role.AGE;
        }
        if (Vocabulary.CONTEXT.isIn(name)) {
            return Role.CONTEXT;
        }
        if (relations.isConstant(column)) {
            return Role.CONSTANT;
        }
        return column.isWhole() ? Role.COUNT : Role.RATE;
    }

    /** "Lower" and "cases_low" beside "cases" are bounds. "Lower respiratory" and "Upper Nile" are not. */
    private boolean isNamedAsBound(Column column) {
        if (!Vocabulary.BOUND.isIn(column.name()) || Vocabulary.WEEK.is(column.name())) {
            return false;
        }
        String subject = withoutBound(column);
        return subject.isEmpty()
                || !table.columns(other ->
                                !other.equals(column) && withoutBound(other).equals(subject))
                        .isEmpty();
    }

    private static String withoutBound(Column column) {
        return Vocabulary.without(column.name(), Vocabulary.BOUND).replaceAll("[\\d%]", "");
    }

    /** "Cases per day" are a count, and so are "deaths within 28 days". */
    static boolean isRate(String name) {
        return Vocabulary.RATE.isIn(
                name.replaceAll("(?i)per[ _]?(day|week|month|dag)|within[ _]?\\d+|\\d+[ _]?days?[ _]?of", ""));
    }

    private boolean isSerial(Column column, boolean isSignal) {
        if (!column.isWhole() || table.rows() < FEWEST_SERIALS) {
            return false;
        }
        boolean isCode = Vocabulary.CODE.isIn(column.name());
        boolean distinct = column.present().size() >= NEARLY_ALL * table.rows();
        double[] values = column.values();
        boolean steps = IntStream.of(1, -1)
                .anyMatch(step -> IntStream.range(1, values.length)
                                .filter(row -> values[row] - values[row - 1] == step)
                                .count()
                        >= NEARLY_ALL * (values.length - 1));
        if (!isRegular) {
            double range =
                    column.numbers().max().orElse(0) - column.numbers().min().orElse(0);
            boolean rises = IntStream.range(1, values.length).allMatch(row -> values[row] > values[row - 1]);
            return steps || rises || (distinct && (isCode || range < 1.5 * table.rows()));
        }
        if (isSignal || Vocabulary.COUNT.is(column.name())) {
            return steps && isCode;
        }
        return steps || relations.countsDates(column) || (distinct && Vocabulary.CODE.is(column.name()));
    }

    private boolean isCalendar(Column column) {
        double[] days = timeline.days();
        return TimeGuess.holdsTime(column)
                || Stream.of(Vocabulary.YEAR, Vocabulary.MONTH, Vocabulary.WEEK, Vocabulary.DAY)
                        .anyMatch(topic -> topic.is(
                                column.name().replaceAll("(?i)^(epi|iso|mmwr)\\W?|\\W?(no\\.?|num(ber)?|#)$", "")))
                || (column.levels().size() > 2
                        && DATE_PARTS.stream().anyMatch(part -> IntStream.range(0, days.length)
                                .allMatch(row -> !Double.isNaN(days[row])
                                        && part.applyAsInt(LocalDate.ofEpochDay((long) days[row]))
                                                == column.values()[row])));
    }

    /** Takes from the counts those that follow from others. */
    private void compare() {
        List<Column> counts = with(Role.COUNT);
        List<Column> rates = with(Role.RATE).stream().limit(MOST_COMPARED).toList();
        for (Column column : counts) {
            for (Column other : counts) {
                if (!column.equals(other)) {
                    compare(column, other, counts, rates);
                }
            }
        }
    }

    private void compare(Column column, Column other, List<Column> counts, List<Column> rates) {
        Optional<String> signal = Vocabulary.signal(column.name());
        if (relations.isRunningTotal(column, other)) {
            roles.put(column, Role.RUNNING_TOTAL);
            runningTotals.put(other, column);
        } else if (relations.isMovingSum(column, other, DAYS_IN_WEEK)
                || relations.isMovingSum(column, other, 2 * DAYS_IN_WEEK)
                || (!column.isWhole() && other.isWhole() && signal.equals(Vocabulary.signal(other.name())))) {
            roles.put(column, Role.RATE);
        } else if (signal.isEmpty()
                && rates.stream().anyMatch(rate -> relations.isRatio(rate, other, column))
                && relations.isSteadier(column, other)) {
            // A denominator that moves with its numerator may be the cases of a fatality ratio.
            roles.put(column, Role.CONTEXT);
        }
        if (counts.size() <= FEWEST_SERIALS + 2 && signal.isEmpty()) {
            counts.stream()
                    .filter(upper -> Vocabulary.signal(upper.name()).isEmpty()
                            && relations.isInterval(column, other, upper)
                            && parts(upper, counts).isEmpty())
                    .findFirst()
                    .ifPresent(upper -> Stream.of(column, upper).forEach(end -> roles.put(end, Role.BOUND)));
        }
    }
}

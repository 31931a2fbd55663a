package org.epiloom.data.hub;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;

/**
 * How a hub's rounds and horizons fall on origins. The origin of a round is the last period that its teams could have
 * seen, so the first period that they had to forecast is our horizon 1, whatever the hub calls it.
 */
public final class RoundCalendar {
    private static final int TEAMS_ASKED = 5;
    private static final int WEEK = 7;

    /** A hub without target dates may date its rounds by the Sunday or Monday after a week's end. */
    private static final int LATEST_DAY_IN_WEEK = 2;

    private final HubTarget target;
    private final Period period;
    private final DayOfWeek weekEnds;
    private final int shift;

    /**
     * Takes what has been worked out.
     *
     * @param shift from a round's date to the end of the hub's horizon 0, in days, or for months in months
     */
    RoundCalendar(HubTarget target, DayOfWeek weekEnds, int shift) {
        this.target = target;
        this.period = target.period();
        this.weekEnds = weekEnds;
        this.shift = shift;
    }

    /**
     * Works the calendar out from tasks.json and from the teams' files, since that file does not say how target dates
     * follow from horizons.
     *
     * @param dataWeekEnds the last day of the data's weeks, for a hub that has no target dates
     */
    public static RoundCalendar of(Hub hub, HubTarget target, DayOfWeek dataWeekEnds) {
        ModelTask task = target.tasks().get(0);
        DayOfWeek weekEnds = task.endColumn()
                .flatMap(column -> task.allowed(column).dates().stream().findFirst())
                .map(LocalDate::getDayOfWeek)
                .orElse(dataWeekEnds);
        if (task.rounds().isEmpty()) {
            throw new InvalidInputException(hub.position(), "the rounds of " + target.title() + " have no dates");
        }
        Optional<Integer> shift = usualShift(hub, target);
        int daysIntoWeek = Math.floorMod(task.rounds().first().getDayOfWeek().getValue() - weekEnds.getValue(), WEEK);
        if (shift.isEmpty()
                && target.period() == Period.WEEK
                && !task.horizons().isEmpty()
                && daysIntoWeek > LATEST_DAY_IN_WEEK) {
            throw new InvalidInputException(
                    hub.position(),
                    "the rounds are dated on a " + name(task.rounds().first().getDayOfWeek())
                            + " and the weeks end on a "
                            + name(weekEnds) + ", so it cannot be told which week is horizon 1. A team's file with"
                            + " target dates in " + hub.modelOutput().folder() + " would show it");
        }
        return new RoundCalendar(target, weekEnds, shift.orElse(0));
    }

    static String name(DayOfWeek day) {
        return day.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    }

    private static Optional<Integer> usualShift(Hub hub, HubTarget target) {
        return hub.modelOutput().teams().stream()
                .filter(team -> target.hasTargetDates())
                .flatMap(team -> team.tasks(target.keys())
                        .flatMap(row -> shift(row, target).stream())
                        .limit(1))
                .limit(TEAMS_ASKED)
                .collect(Collectors.groupingBy(days -> days, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private static Optional<Integer> shift(Map<String, String> row, HubTarget target) {
        ModelTask task = target.tasks().get(0);
        Optional<LocalDate> round = Allowed.date(row.getOrDefault(task.dateColumn(), ""));
        Optional<LocalDate> end = task.endColumn().flatMap(column -> Allowed.date(row.getOrDefault(column, "")));
        Node.Text horizon = new Node.Text(row.getOrDefault(ModelTask.HORIZON, ""));
        if (round.isEmpty() || end.isEmpty() || !horizon.isNumber()) {
            return Optional.empty();
        }
        LocalDate start = target.period().plus(end.get(), (int) -horizon.asNumber());
        return Optional.of((int)
                (target.period() == Period.MONTH
                        ? ChronoUnit.MONTHS.between(YearMonth.from(round.get()), YearMonth.from(start))
                        : ChronoUnit.DAYS.between(round.get(), start)));
    }

    public DayOfWeek weekEnds() {
        return weekEnds;
    }

    /** Returns each round's origin. */
    public NavigableMap<LocalDate, LocalDate> origins() {
        NavigableMap<LocalDate, LocalDate> origins = new TreeMap<>();
        target.tasks().forEach(task -> task.rounds().forEach(round -> origins.put(round, origin(task, round))));
        return origins;
    }

    /** Returns the days from a round's origin to its deadline, or to its date if the hub gives no deadline. */
    public int daysToDeadline(LocalDate round) {
        ModelTask task = task(round);
        return (int) ChronoUnit.DAYS.between(origin(task, round), round)
                + task.due().orElse(0);
    }

    /** Returns how many periods after its origin a round's last horizon ends, if the hub has horizons. */
    public Optional<Integer> lastHorizon(LocalDate round) {
        ModelTask task = task(round);
        return task.horizons().stream()
                .max(Comparator.naturalOrder())
                .map(last -> last + period.between(origin(task, round), horizonZero(task, round)));
    }

    /** Returns the hub's horizon for the period that ends on a date. */
    int horizon(ModelTask task, LocalDate round, LocalDate end) {
        return period.between(horizonZero(task, round), end);
    }

    private ModelTask task(LocalDate round) {
        return target.tasks().stream()
                .filter(task -> task.rounds().contains(round))
                .findFirst()
                .orElseThrow();
    }

    /**
     * Horizon 0 is taken as known, unless the hub asks for it and it is the week of a reference date or ends no sooner
     * than the deadline.
     */
    private LocalDate origin(ModelTask task, LocalDate round) {
        boolean asksForZero = task.horizons().isEmpty() || Collections.min(task.horizons()) <= 0;
        List<LocalDate> limits = new ArrayList<>(List.of(horizonZero(task, round)));
        if (asksForZero && task.dateColumn().equals(ModelTask.REFERENCE_DATE)) {
            limits.add(round.minusDays(1));
        }
        task.due().ifPresent(days -> limits.add(round.plusDays(asksForZero ? days - 1L : days)));
        return lastEndBy(Collections.min(limits));
    }

    private LocalDate horizonZero(ModelTask task, LocalDate round) {
        return switch (period) {
            case DAY -> round.plusDays(shift);
            case WEEK -> lastEndBy(task.horizons().isEmpty() ? round : round.plusDays(shift + WEEK / 2L));
            case MONTH -> period.plus(round, shift);
        };
    }

    private LocalDate lastEndBy(LocalDate date) {
        return switch (period) {
            case DAY -> date;
            case WEEK -> date.with(TemporalAdjusters.previousOrSame(weekEnds));
            case MONTH -> period.plus(date.plusDays(1), -1);
        };
    }
}

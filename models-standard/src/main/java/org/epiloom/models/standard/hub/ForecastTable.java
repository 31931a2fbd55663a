package org.epiloom.models.standard.hub;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.api.option.Table;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one table of forecasts, in whichever of the hubs' layouts it has. */
final class ForecastTable {
    private static final int ABSENT = -1;

    private final Table header;
    private final Selection selection;
    private final Team forecasts;
    private final Dating dating;
    private final String dateOfFile;
    private final int team;
    private final int date;
    private final int target;
    private final int horizon;
    private final int end;
    private final int location;
    private final int locationName;
    private final int type;
    private final int id;
    private final int value;
    private final int[] conditions;
    private final int[] task;

    // A few dates, targets and levels fill a million rows, so each spelling is parsed once.
    private final Map<String, LocalDate> dates = new HashMap<>();
    private final Map<String, TargetName> targets = new HashMap<>();
    private final Map<String, Integer> levels = new HashMap<>();
    private @Nullable Place last;

    /** Where a row's value belongs. The next row usually belongs there too. */
    private record Place(Table.Row row, Target target, TeamForecast forecast, Values values) {}

    /**
     * Finds the columns, and refuses a table that is not of forecasts.
     *
     * @param header the table with its first row alone
     * @param dateOfFile the round in the file's name, for a hub whose column for it has an unusual name
     * @param forecasts what the rows are added to
     */
    ForecastTable(Table header, Optional<String> dateOfFile, Selection selection, Team forecasts) {
        this.header = header;
        this.selection = selection;
        this.forecasts = forecasts;
        this.dateOfFile = dateOfFile.orElse("");
        dating = Arrays.stream(Dating.values())
                .filter(candidate -> header.column(candidate.column()).isPresent())
                .findFirst()
                .or(() -> dateOfFile.map(any -> Dating.ORIGIN))
                .orElseThrow(() -> lacks("origin_date, reference_date or forecast_date"));
        team = column("model_id", "model");
        date = column(dating.column());
        target = column("target");
        horizon = column("horizon");
        end = column("target_end_date", "target_date");
        locationName = column("location_name");
        type = required("output_type", "type");
        id = required("output_type_id", "quantile", "type_id");
        value = required("value");
        if (end == ABSENT && horizon == ABSENT) {
            throw lacks("target_end_date");
        }
        location = selection.regionColumn().map(this::chosen).orElse(column("location"));
        conditions = selection.where().stream()
                .mapToInt(condition -> chosen(condition.column()))
                .toArray();
        task = new int[] {horizon, end, location, target, date};
    }

    boolean namesTeams() {
        return team != ABSENT;
    }

    String team(Table.Row row) {
        return text(row, team);
    }

    /** Adds a row, unless it is not wanted or of a kind that is not scored here: a category or a season's peak. */
    void add(Table.Row row) {
        if (!isWanted(row)) {
            return;
        }
        Optional<Output> output = Output.named(text(row, type));
        if (output.isEmpty() || isMissing(row, value) || (isMissing(row, end) && isMissing(row, horizon))) {
            return;
        }
        Place place = last != null && isSameTask(row, last.row()) ? last : place(row);
        last = place;
        int key =
                switch (output.get()) {
                    case QUANTILE -> level(row, place.target());
                    case SAMPLE -> place.forecast().sampleNumber(text(row, id));
                    default -> 0;
                };
        double number = number(row);
        double earlier = place.values().add(output.get(), key, number);
        if (earlier != number) {
            throw new InvalidInputException(
                    position(row),
                    "an earlier row gives this forecast as " + earlier + ", and this one as " + number + ". "
                            + howToChoose(row));
        }
    }

    private boolean isWanted(Table.Row row) {
        for (int i = 0; i < conditions.length; i++) {
            Selection.Condition condition = selection.where().get(i);
            String cell = text(row, conditions[i]);
            if (!condition.values().contains(cell)) {
                forecasts.passOver(condition.column(), cell);
                return false;
            }
        }
        return true;
    }

    private boolean isSameTask(Table.Row row, Table.Row other) {
        for (int column : task) {
            if (!text(row, column).equals(text(other, column))) {
                return false;
            }
        }
        return true;
    }

    private Place place(Table.Row row) {
        TargetName name = targets.computeIfAbsent(text(row, target), TargetName::parse);
        LocalDate made = date == ABSENT ? new Node.Text(dateOfFile, position(row)).asDate() : date(row, date);
        Optional<Period> unit = name.period().or(selection::timeUnit);
        boolean byHorizon = isMissing(row, end);
        LocalDate ends = byHorizon ? unit.orElse(Period.WEEK).plus(made, horizon(row)) : date(row, end);
        Target owner = forecasts.target(name);
        unit.or(() -> periodByHorizon(row, made, ends)).ifPresent(owner::addPeriod);
        TeamForecast forecast = owner.forecast(
                location == ABSENT ? "all" : header.cell(row, location).asText(),
                text(row, locationName),
                made,
                () -> new TeamForecast(dating, made, countedFrom(row, made, ends), byHorizon));
        return new Place(row, owner, forecast, forecast.period(ends));
    }

    /**
     * Returns the week's end from which the horizons count, if that is some days before the forecast's date. RespiCast
     * dates a round by its Wednesday, ten days after the last week that was reported.
     */
    private Optional<LocalDate> countedFrom(Table.Row row, LocalDate made, LocalDate ends) {
        if (dating == Dating.SUBMISSION || !new Node.Text(text(row, horizon)).isNumber()) {
            return Optional.empty();
        }
        return Optional.of(ends.minusWeeks(horizon(row)))
                .filter(start -> start.isBefore(made) && ChronoUnit.DAYS.between(start, made) % 7 != 0);
    }

    /** Tells days from weeks where the target's name does not, as in our own files. */
    private Optional<Period> periodByHorizon(Table.Row row, LocalDate made, LocalDate ends) {
        int periods = isMissing(row, horizon) ? 0 : horizon(row);
        return periods == 0
                ? Optional.empty()
                : Arrays.stream(Period.values())
                        .filter(period -> period.plus(made, periods).equals(ends))
                        .findFirst();
    }

    private String howToChoose(Table.Row row) {
        int[] known = {team, date, target, horizon, end, location, locationName, type, id, value};
        List<String> names = header.rows().get(0).cells();
        List<String> others = IntStream.range(0, names.size())
                .filter(column -> IntStream.concat(Arrays.stream(known), Arrays.stream(conditions))
                        .noneMatch(used -> used == column))
                .mapToObj(column -> names.get(column) + ": " + text(row, column))
                .toList();
        return others.isEmpty() ? "Keep one" : "Choose among them, as with where: {" + String.join(", ", others) + "}";
    }

    private int horizon(Table.Row row) {
        return header.cell(row, horizon).asInteger(-100_000, 100_000);
    }

    private int level(Table.Row row, Target owner) {
        int level = levels.computeIfAbsent(text(row, id), text -> {
            Node.Text cell = header.cell(row, id);
            double share = cell.asNumber();
            if (share < 0 || share > 1) {
                throw new InvalidInputException(
                        cell.position(), "expected a quantile level from 0 to 1, but found '" + text + "'");
            }
            return Values.key(share);
        });
        owner.addLevel(level);
        return level;
    }

    /** Nearly every cell is a plain number, and is spared the strict check that words a refusal. */
    private double number(Table.Row row) {
        String text = text(row, value);
        boolean plain = text.length() < 30;
        for (int i = 0, points = 0; plain && i < text.length(); i++) {
            char c = text.charAt(i);
            plain = (c >= '0' && c <= '9') || (c == '.' && i > 0 && ++points == 1);
        }
        return plain ? Double.parseDouble(text) : header.cell(row, value).asNumber();
    }

    private LocalDate date(Table.Row row, int column) {
        return dates.computeIfAbsent(text(row, column), text -> new Node.Text(
                        text.replaceFirst("[T ]00:00.*", ""),
                        header.cell(row, column).position())
                .asDate());
    }

    private Position position(Table.Row row) {
        return new Position(header.file(), row.line(), 0);
    }

    private static boolean isMissing(Table.Row row, int column) {
        String text = text(row, column);
        return text.isEmpty() || text.equals("NA");
    }

    private static String text(Table.Row row, int column) {
        return column == ABSENT || column >= row.cells().size()
                ? ""
                : row.cells().get(column);
    }

    private int column(String... names) {
        return Arrays.stream(names)
                .flatMapToInt(name -> header.column(name).stream())
                .findFirst()
                .orElse(ABSENT);
    }

    private int required(String... names) {
        int column = column(names);
        if (column == ABSENT) {
            throw lacks(names[0] + (names.length > 1 ? " or " + names[1] : ""));
        }
        return column;
    }

    private int chosen(String name) {
        Table.Row names = header.rows().get(0);
        return header.column(name)
                .orElseThrow(() ->
                        new InvalidInputException(position(names), Problems.unknown("column", name, names.cells())));
    }

    private InvalidInputException lacks(String column) {
        return new InvalidInputException(
                new Position(header.file(), 1, 0), "this is no table of forecasts: it has no column " + column);
    }
}

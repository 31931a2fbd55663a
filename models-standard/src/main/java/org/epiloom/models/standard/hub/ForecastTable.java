package org.epiloom.models.standard.hub;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Table;

/** Reads the rows of one table of forecasts, in whichever of the hubs' layouts it has. */
final class ForecastTable {
    private static final int ABSENT = -1;
    private static final Pattern DATED_FILE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d-(.+?)(\\.(csv|tsv|xlsx|gz))*");

    private final Table table;
    private final Dating dating;
    private final String teamOfFile;
    private final int team;
    private final int date;
    private final int target;
    private final int horizon;
    private final int end;
    private final int location;
    private final int locationName;
    private final int type;
    private final int level;
    private final int value;

    // A few dates and targets fill a million rows, so each spelling is parsed once.
    private final Map<String, LocalDate> dates = new HashMap<>();
    private final Map<String, TargetName> targets = new HashMap<>();

    ForecastTable(Table table) {
        this.table = table;
        dating = Arrays.stream(Dating.values())
                .filter(candidate -> table.column(candidate.column()).isPresent())
                .findFirst()
                .orElseThrow(() -> lacks("origin_date, reference_date or forecast_date"));
        teamOfFile = teamOf(table.file());
        team = column("model_id", "model");
        date = column(dating.column());
        target = column("target");
        horizon = column("horizon");
        end = column("target_end_date", "target_date");
        location = column("location");
        locationName = column("location_name");
        type = required("output_type", "type");
        level = required("output_type_id", "quantile");
        value = required("value");
        if (end == ABSENT && horizon == ABSENT) {
            throw lacks("target_end_date");
        }
    }

    boolean namesTeams() {
        return team != ABSENT;
    }

    String team(Table.Row row) {
        return namesTeams() ? text(row, team) : teamOfFile;
    }

    /** Returns a row's value, unless it is of a kind that is not scored here: a sample, a category or a season's peak. */
    Optional<Published> read(Table.Row row) {
        Optional<Output> output = Output.named(text(row, type));
        if (output.isEmpty() || isMissing(row, value) || (isMissing(row, end) && isMissing(row, horizon))) {
            return Optional.empty();
        }
        TargetName name = targets.computeIfAbsent(text(row, target), TargetName::parse);
        LocalDate made = date(row, date);
        LocalDate ends = isMissing(row, end) ? endByHorizon(row, name, made) : date(row, end);
        return Optional.of(new Published(
                name,
                name.period().or(() -> periodByHorizon(row, made, ends)),
                location == ABSENT ? "all" : table.cell(row, location).asText(),
                text(row, locationName),
                dating,
                made,
                ends,
                output.get(),
                output.get() == Output.QUANTILE ? level(row) : Double.NaN,
                table.cell(row, value).asNumber(),
                new Position(table.file(), row.line(), 0)));
    }

    private LocalDate endByHorizon(Table.Row row, TargetName name, LocalDate made) {
        if (dating != Dating.REFERENCE) {
            throw new InvalidInputException(
                    new Position(table.file(), row.line(), 0), "the row needs a target_end_date");
        }
        return name.period().orElse(Period.WEEK).plus(made, horizon(row));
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

    private int horizon(Table.Row row) {
        return table.cell(row, horizon).asInteger(-100_000, 100_000);
    }

    private double level(Table.Row row) {
        Node.Text cell = table.cell(row, level);
        double share = cell.asNumber();
        if (share < 0 || share > 1) {
            throw new InvalidInputException(
                    cell.position(), "expected a quantile level from 0 to 1, but found '" + cell.text() + "'");
        }
        return share;
    }

    private LocalDate date(Table.Row row, int column) {
        return dates.computeIfAbsent(
                text(row, column), text -> table.cell(row, column).asDate());
    }

    private boolean isMissing(Table.Row row, int column) {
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
                .flatMapToInt(name -> table.column(name).stream())
                .findFirst()
                .orElse(ABSENT);
    }

    private int required(String... names) {
        int column = column(names);
        if (column == ABSENT) {
            throw lacks(String.join(" or ", names));
        }
        return column;
    }

    private InvalidInputException lacks(String column) {
        return new InvalidInputException(
                new Position(table.file(), 1, 0), "this is no table of forecasts: it has no column " + column);
    }

    /** Hubs name a file TEAM-MODEL/DATE-TEAM-MODEL.csv. */
    private static String teamOf(String file) {
        String[] parts = file.split("[/\\\\]", -1);
        Matcher dated = DATED_FILE.matcher(parts[parts.length - 1]);
        if (dated.matches()) {
            return dated.group(1);
        }
        return parts.length > 1 ? parts[parts.length - 2] : "";
    }
}

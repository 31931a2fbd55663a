package org.epiloom.models.standard.hub;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.api.option.Table;
import org.jspecify.annotations.Nullable;

/** Finds one team's forecasts in a file or folder. Files that are named for other teams stay unopened if they can. */
final class Archive {
    /** Hubs name a file TEAM-MODEL/DATE-TEAM-MODEL.csv. */
    private static final Pattern DATED_FILE = Pattern.compile(
            "(?:.*[/\\\\])?(\\d{4}-\\d\\d-\\d\\d)-([^/\\\\]+?)(?i:\\.(?:csv|tsv|xlsx|gz|snappy|zstd|parquet|arrow))*");

    private static final Pattern TEAM_PARTITION = Pattern.compile(".*[/\\\\]model_id=([^/\\\\%]+)[/\\\\].*");

    private final Node.Tables files;
    private final Selection selection;
    private final Team team = new Team();
    private final Set<String> teams = new TreeSet<>();
    private final List<Problem> unreadable = new ArrayList<>();
    private boolean namesTeams;

    Archive(Node.Tables files, Selection selection) {
        this.files = files;
        this.selection = selection;
    }

    /** Reads the team asked for, or the one of the model's name, or the only one where rows name none. */
    Team read(Optional<String> chosen, String modelName, Position position) {
        String id = chosen.orElse(modelName);
        Map<Boolean, List<Table>> byLikelihood = files.tables().stream()
                .collect(Collectors.partitioningBy(
                        table -> namedFor(table.file()).map(id::equals).orElse(true)));
        for (boolean likely : List.of(true, false)) {
            byLikelihood.getOrDefault(likely, List.of()).forEach(table -> read(table, id));
            if (teams.contains(id)) {
                return team;
            }
        }
        // A team whose files cannot be read has nothing to score, which stops no other team.
        if (files.tables().stream().anyMatch(table -> namedFor(table.file()).equals(Optional.of(id)))
                && !unreadable.isEmpty()) {
            return team;
        }
        if (teams.isEmpty()) {
            throw unreadable.isEmpty()
                    ? new InvalidInputException(files.position(), files.path() + " holds no forecasts")
                    : new InvalidInputException(unreadable);
        }
        if (chosen.isPresent() || namesTeams || teams.size() > 1) {
            throw new InvalidInputException(
                    position,
                    files.path() + ": " + Problems.unknown("model_id", id, teams)
                            + ". Give the model one of these as its name, or set model_id");
        }
        String only = teams.iterator().next();
        files.tables().forEach(table -> read(table, only));
        return team;
    }

    /** Returns why some files of a folder were passed over. */
    List<Problem> warnings() {
        return List.copyOf(unreadable);
    }

    private void read(Table table, String id) {
        Reader reader = new Reader(table, id);
        try {
            table.scan(reader);
        } catch (InvalidInputException refusal) {
            if (reader.forecasts == null) {
                unreadable.addAll(refusal.problems());
            } else {
                team.refuse(refusal.problems());
                teams.add(id);
            }
        }
    }

    /** Takes a table's rows one at a time. */
    private final class Reader implements Predicate<Table.Row> {
        private final String file;
        private final String id;
        private @Nullable ForecastTable forecasts;

        Reader(Table table, String id) {
            file = table.file();
            this.id = id;
        }

        @Override
        public boolean test(Table.Row row) {
            if (forecasts == null) {
                Matcher dated = DATED_FILE.matcher(file);
                forecasts = new ForecastTable(
                        new Table(file, List.of(row)),
                        dated.matches() ? Optional.of(dated.group(1)) : Optional.empty(),
                        selection,
                        team);
                namesTeams |= forecasts.namesTeams();
                return forecasts.namesTeams() || isWanted(teamOf(file));
            }
            if (!forecasts.namesTeams() || isWanted(forecasts.team(row))) {
                try {
                    forecasts.add(row);
                } catch (InvalidInputException badRow) {
                    team.refuse(badRow.problems());
                }
            }
            return true;
        }

        private boolean isWanted(String name) {
            teams.add(name);
            return name.equals(id);
        }
    }

    private static Optional<String> namedFor(String file) {
        Matcher dated = DATED_FILE.matcher(file);
        if (dated.matches()) {
            return Optional.of(dated.group(2));
        }
        Matcher partition = TEAM_PARTITION.matcher(file);
        return partition.matches() ? Optional.of(partition.group(1)) : Optional.empty();
    }

    /** Without a name of its own, a file is of the team whose folder it lies in, below any partitions. */
    private static String teamOf(String file) {
        return namedFor(file).orElseGet(() -> {
            String[] parts = file.split("[/\\\\]", -1);
            int folder = parts.length - 2;
            while (folder > 0 && parts[folder].contains("=")) {
                folder--;
            }
            return folder < 0 ? "" : parts[folder];
        });
    }
}

package org.epiloom.models.standard.hub;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.api.option.Table;

/** The forecasts in a file or folder, by the team that made them. It does not change once it is read. */
final class Archive {
    private final String path;
    private final Map<String, Team> teams = new TreeMap<>();
    private final List<Problem> unreadable = new ArrayList<>();
    private boolean namesTeams;

    private Archive(String path) {
        this.path = path;
    }

    static Archive read(Node.Tables files) {
        Archive archive = new Archive(files.path());
        files.tables().forEach(archive::add);
        if (archive.teams.isEmpty()) {
            throw archive.unreadable.isEmpty()
                    ? new InvalidInputException(files.position(), files.path() + " holds no forecasts")
                    : new InvalidInputException(archive.unreadable);
        }
        return archive;
    }

    /** Returns why some files of a folder were passed over. */
    List<Problem> warnings() {
        return List.copyOf(unreadable);
    }

    /** Returns the team asked for, or the one of the model's name, or the only one where rows name none. */
    Team team(Optional<String> chosen, String modelName, Position position) {
        String id = chosen.orElse(modelName);
        Team team = teams.get(id);
        if (team != null) {
            return team;
        }
        if (chosen.isEmpty() && !namesTeams && teams.size() == 1) {
            return teams.values().iterator().next();
        }
        throw new InvalidInputException(
                position,
                path + ": " + Problems.unknown("model_id", id, teams.keySet())
                        + ". Give the model one of these as its name, or set model_id");
    }

    private void add(Table table) {
        ForecastTable forecasts;
        try {
            forecasts = new ForecastTable(table);
        } catch (InvalidInputException notForecasts) {
            unreadable.addAll(notForecasts.problems());
            return;
        }
        namesTeams |= forecasts.namesTeams();
        for (Table.Row row : table.rows().subList(1, table.rows().size())) {
            Team team = teams.computeIfAbsent(forecasts.team(row), id -> new Team());
            try {
                forecasts.read(row).ifPresent(team::add);
            } catch (InvalidInputException badRow) {
                team.refuse(badRow.problems());
            }
        }
    }
}

package org.epiloom.data.hub;

import com.google.common.base.Suppliers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Folders;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/** What a hub's teams have handed in, as far as their files' names and each team's newest file show it. */
public final class ModelOutput {
    private static final Set<String> NOT_TASK_IDS = Set.of("location", "output_type_id", "type_id", "value");

    private final Path folder;
    private final Supplier<List<Team>> teams = Suppliers.memoize(this::list);

    /** One model of one team, which has a folder. */
    public static final class Team {
        private final Path folder;
        private final List<Path> files;
        private final Supplier<Set<Map<String, String>>> tasks = Suppliers.memoize(this::readNewest);

        private Team(Path folder, List<Path> files) {
            this.folder = folder;
            this.files = files;
        }

        public String name() {
            return String.valueOf(folder.getFileName()).replaceFirst("^model_id=", "");
        }

        public Path folder() {
            return folder;
        }

        /** Returns whether it has any file in a format that can be read. */
        public boolean isReadable() {
            return !files.isEmpty();
        }

        /** Returns whether its newest file has numbers in rows with these values. */
        public boolean forecasts(Map<String, String> where) {
            return tasks(where).findAny().isPresent();
        }

        Stream<Map<String, String>> tasks(Map<String, String> where) {
            return tasks.get().stream()
                    .filter(task ->
                            OutputType.NUMERIC.contains(task.getOrDefault("output_type", task.getOrDefault("type", "")))
                                    && task.entrySet().containsAll(where.entrySet()));
        }

        private Stream<LocalDate> rounds() {
            return files.stream().flatMap(file -> Allowed.date(String.valueOf(file.getFileName())).stream());
        }

        /** A file that cannot be read shows nothing here. The run that replays it says why. */
        private Set<Map<String, String>> readNewest() {
            Set<Map<String, String>> found = new LinkedHashSet<>();
            files.stream().max(Comparator.naturalOrder()).ifPresent(newest -> new Problems().check(() -> {
                Header header = Tables.header(newest);
                Tables.scan(header, row -> found.add(task(header, row)));
            }));
            return found;
        }

        private static Map<String, String> task(Header header, Row row) {
            Map<String, String> task = new HashMap<>();
            for (int column = 0; column < header.row().size(); column++) {
                String name = header.row().text(column);
                if (!NOT_TASK_IDS.contains(name)) {
                    task.put(name, row.text(column));
                }
            }
            return task;
        }
    }

    ModelOutput(Path folder) {
        this.folder = folder;
    }

    public Path folder() {
        return folder;
    }

    /** Returns the teams by name. */
    public List<Team> teams() {
        return teams.get();
    }

    /** Returns the dates in the files' names. */
    public NavigableSet<LocalDate> rounds() {
        return teams().stream().flatMap(Team::rounds).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the model that is called a baseline and forecasts these rows. Of several, it is the one with most rounds. */
    public Optional<Team> baseline(Map<String, String> where) {
        return teams().stream()
                .filter(team -> team.name().toLowerCase(Locale.ROOT).contains("baseline") && team.forecasts(where))
                .max(Comparator.comparingInt((Team team) -> team.files.size())
                        .thenComparingInt(team -> -team.name().length()));
    }

    private List<Team> list() {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        Map<Path, List<Path>> byTeam = Folders.filesBelow(folder).stream()
                .filter(file -> folder.relativize(file).getNameCount() > 1)
                .collect(Collectors.groupingBy(
                        file -> folder.resolve(folder.relativize(file).getName(0)),
                        TreeMap::new,
                        Collectors.filtering(Tables::isReadable, Collectors.toList())));
        return byTeam.entrySet().stream()
                .map(team -> new Team(team.getKey(), team.getValue()))
                .toList();
    }
}

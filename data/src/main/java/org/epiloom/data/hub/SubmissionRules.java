package org.epiloom.data.hub;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that decides what a submission of one target holds.
 *
 * @param all the hub's targets, this one among them
 * @param divisions the chosen values of further columns, such as an age group
 */
record SubmissionRules(
        HubTarget target,
        Collection<HubTarget> all,
        Map<String, String> divisions,
        RoundCalendar calendar,
        HubLocations locations) {
    /** Returns a target's tasks in a round that take the chosen divisions. */
    List<ModelTask> tasks(HubTarget of, LocalDate round) {
        return of.tasks().stream()
                .filter(task -> task.rounds().contains(round))
                .filter(task -> !of.equals(target)
                        || divisions.entrySet().stream().allMatch(chosen -> {
                            List<String> allowed = task.allowed(chosen.getKey()).all();
                            return allowed.isEmpty() || allowed.contains(chosen.getValue());
                        }))
                .toList();
    }

    /** Returns the task-id columns of a round's files, which are those of all its tasks. */
    List<String> columns(LocalDate round) {
        return Stream.concat(Stream.of(target), all.stream())
                .flatMap(each -> tasks(each, round).stream())
                .flatMap(task -> task.columns().keySet().stream())
                .distinct()
                .toList();
    }

    /** Returns the last round that has an origin. */
    Optional<LocalDate> round(LocalDate origin) {
        return calendar.origins().descendingMap().entrySet().stream()
                .filter(round -> round.getValue().equals(origin)
                        && !tasks(target, round.getKey()).isEmpty())
                .map(Map.Entry::getKey)
                .findFirst();
    }
}

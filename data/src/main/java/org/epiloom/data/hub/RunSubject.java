package org.epiloom.data.hub;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.input.Inputs;

/** What a run was about, as its run.json shows it, and so which of a hub's targets its forecasts are of. */
public final class RunSubject {
    private static final Map<String, Pattern> DISEASES = new TreeMap<>(Map.of(
            "COVID-19", Pattern.compile("(?i)covid|sars.?cov"),
            "influenza", Pattern.compile("(?i)(?<![a-z])(flu(sight)?|influenza)(?![a-z])"),
            "RSV", Pattern.compile("(?i)(?<![a-z])rsv(?![a-z])")));

    private final RunForecasts run;
    private final Node.Mapping record;
    private final Map<String, String> filters = new HashMap<>();
    private final List<String> files = new ArrayList<>();

    /**
     * A target that was settled on.
     *
     * @param isSure whether more than the signal's name speaks for it
     */
    public record Match(HubTarget target, boolean isSure) {}

    public RunSubject(RunForecasts run) {
        this.run = run;
        record = run.beside("run.json").map(JsonFile::read).orElse(Node.Mapping.EMPTY);
        for (Node source : JsonFile.list(JsonFile.mapping(record, "scenario"), "data")) {
            Node.Mapping keys =
                    source instanceof Node.Mapping mapping ? mapping : Node.Mapping.EMPTY.with("file", source);
            Node.Mapping signals = JsonFile.mapping(keys, "signals");
            if (signals.entries().isEmpty() || signals.find(run.signal()).isPresent()) {
                files.add(JsonFile.text(keys, "file"));
                addFilters(keys);
                signals.find(run.signal()).ifPresent(this::addFilters);
            }
        }
    }

    private void addFilters(Node keys) {
        if (keys instanceof Node.Mapping mapping) {
            Node.Mapping where = JsonFile.mapping(mapping, "where");
            where.entries().forEach(entry -> filters.put(entry.key(), JsonFile.text(where, entry.key())));
        }
    }

    /** Returns the values of a target's further columns by which the run chose its data. */
    public Map<String, String> divisions(HubTarget target) {
        Map<String, String> chosen = new HashMap<>(filters);
        chosen.entrySet().removeIf(filter -> !target.divisions()
                .getOrDefault(filter.getKey(), List.of())
                .contains(filter.getValue()));
        return chosen;
    }

    /**
     * Returns the target that the run's data was chosen by, or whose file it was, or else the one that its signal is
     * named for. It refuses a run that could be of several, or that speaks of another disease.
     *
     * @param isCalled whether a scenario would give a target the name of the run's signal
     */
    public Match match(Hub hub, Predicate<HubTarget> isCalled) {
        List<HubTarget> all = hub.series();
        List<HubTarget> filtered = all.stream()
                .filter(target -> !target.keys().isEmpty()
                        && filters.entrySet().containsAll(target.keys().entrySet()))
                .toList();
        List<HubTarget> sure = filtered.isEmpty() ? ofHubsOwnData(hub) : filtered;
        List<HubTarget> candidates = sure.isEmpty() ? all : sure;
        List<HubTarget> named = candidates.size() == 1
                ? candidates
                : candidates.stream().filter(isCalled).toList();
        if (named.size() != 1) {
            throw new InvalidInputException(
                    run.position(),
                    "it cannot be told which of the hub's targets " + run.signal()
                            + " is. Give --hub-target with one of: "
                            + all.stream().map(HubTarget::title).collect(Collectors.joining(", ")));
        }
        HubTarget target = named.get(0);
        Optional<String> other = sure.isEmpty() ? otherDisease(target.title()) : Optional.empty();
        if (other.isPresent()) {
            throw new InvalidInputException(
                    run.position(),
                    "the run speaks of " + other.get() + ", but the hub's target is " + target.title()
                            + ". If that is right, confirm it with --hub-target");
        }
        return new Match(target, !sure.isEmpty());
    }

    /** Returns the disease that the run's title or data names, if they do not also name that of a target. */
    public Optional<String> otherDisease(String target) {
        List<String> ours = diseases(Stream.of(
                        Stream.of(JsonFile.text(record, "title"), run.signal()),
                        files.stream().map(Inputs::fileName),
                        filters.values().stream())
                .flatMap(words -> words)
                .collect(Collectors.joining(" ")));
        List<String> theirs = diseases(target);
        return ours.stream()
                .filter(any -> !theirs.isEmpty() && Collections.disjoint(ours, theirs))
                .findFirst();
    }

    private static List<String> diseases(String text) {
        return DISEASES.entrySet().stream()
                .filter(disease -> disease.getValue().matcher(text).find())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns the targets in those of the hub's tables that the run read, byte for byte. */
    private List<HubTarget> ofHubsOwnData(Hub hub) {
        Node.Mapping hashes = JsonFile.mapping(record, "inputs");
        Inputs inputs = Tables.inputs();
        List<Path> read = TargetData.tables(hub).stream()
                .filter(table -> files.stream()
                        .anyMatch(file -> table.endsWith(Inputs.fileName(file))
                                && JsonFile.text(hashes, file).equals(inputs.hash(table))))
                .toList();
        return hub.series().stream()
                .filter(target -> read.stream()
                        .anyMatch(table -> TargetData.read(table, hub, target, Map.of(), Node.Mapping.EMPTY)
                                .isPresent()))
                .toList();
    }
}

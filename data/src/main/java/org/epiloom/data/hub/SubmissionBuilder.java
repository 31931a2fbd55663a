package org.epiloom.data.hub;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.engine.study.ForecastSpecification;

/** Puts one origin's forecasts into the rows of one round, and checks each against the hub's tasks. */
final class SubmissionBuilder {
    private static final String NO_VALUE = "NA";

    private final SubmissionRules rules;
    private final HubTarget target;
    private final LocalDate round;
    private final List<String> columns;

    /** By their cells, since two tasks may ask for the same row. */
    private final Map<List<String>, Double> rows = new LinkedHashMap<>();

    /** For each sample, its number in the file, by the values that its rows share and its number in the run. */
    private final Map<List<String>, Integer> sampleNumbers = new HashMap<>();

    private final Set<String> leftOut = new LinkedHashSet<>();
    private final Set<String> missing = new LinkedHashSet<>();

    SubmissionBuilder(SubmissionRules rules, LocalDate round) {
        this.rules = rules;
        this.round = round;
        target = rules.target();
        columns = rules.columns(round);
    }

    /** Returns the submission, which has no rows if the hub takes none of these. */
    Submission build(List<ForecastRow> forecasts) {
        List<ModelTask> tasks = rules.tasks(target, round);
        byPlace(forecasts).forEach((code, byHorizon) -> byHorizon.values().forEach(period -> add(tasks, code, period)));
        List<String> header = Stream.concat(columns.stream(), Stream.of("output_type", "output_type_id", "value"))
                .toList();
        missing.addAll(new RequiredRows(rules, round, header, rows.keySet()).missing());
        return new Submission(
                tasks.get(0).roundName(round),
                header,
                rows.entrySet().stream()
                        .map(row -> new Submission.Row(row.getKey(), row.getValue()))
                        .toList(),
                leftOut,
                missing);
    }

    private Map<String, SortedMap<Integer, List<ForecastRow>>> byPlace(List<ForecastRow> forecasts) {
        Map<String, SortedMap<Integer, List<ForecastRow>>> byPlace = new TreeMap<>();
        Map<String, ForecastRow> firsts = new HashMap<>();
        for (ForecastRow row : forecasts) {
            rules.locations().find(row.location()).ifPresent(code -> {
                ForecastRow first = firsts.computeIfAbsent(code, absent -> row);
                if (!first.location().equals(row.location())) {
                    throw new InvalidInputException(
                            row.position(),
                            "'" + row.location() + "' here and '" + first.location() + "' on line "
                                    + first.position().line()
                                    + (code.isEmpty()
                                            ? " are two regions, and the hub has no column for places"
                                            : " are both the hub's location " + code));
                }
                byPlace.computeIfAbsent(code, absent -> new TreeMap<>())
                        .computeIfAbsent(row.horizon(), absent -> new ArrayList<>())
                        .add(row);
            });
        }
        return byPlace;
    }

    /** Adds the forecast of one place and period to each task that takes it. */
    private void add(List<ModelTask> tasks, String code, List<ForecastRow> period) {
        LocalDate end = period.get(0).end();
        Optional<String> regionColumn = target.regionColumn();
        List<ModelTask> ofPlace = tasks.stream()
                .filter(task -> regionColumn.isEmpty()
                        || task.allowed(regionColumn.get()).all().contains(code))
                .toList();
        List<ModelTask> taking =
                ofPlace.stream().filter(task -> takes(task, end)).toList();
        if (taking.isEmpty()) {
            leftOut.add(
                    ofPlace.isEmpty()
                            ? "the location " + code + " in this round"
                            : whyNotTaken(ofPlace.get(0), period.get(0)));
        }
        for (ModelTask task : taking) {
            Map<String, String> ids = new HashMap<>(target.keys());
            rules.divisions()
                    .forEach((column, value) ->
                            ids.put(column, task.allowed(column).all().isEmpty() ? NO_VALUE : value));
            ids.put(task.dateColumn(), round.toString());
            ids.put(
                    ModelTask.HORIZON,
                    task.horizons().isEmpty()
                            ? NO_VALUE
                            : Integer.toString(rules.calendar().horizon(task, round, end)));
            task.endColumn()
                    .ifPresent(column -> ids.put(
                            column, hubsEnd(task, end).map(LocalDate::toString).orElse(NO_VALUE)));
            regionColumn.ifPresent(column -> ids.put(column, code));
            // A period without the quantiles that are required would have the whole file refused.
            if (task.output(OutputType.QUANTILE).filter(OutputType::required).isEmpty()
                    || !ofType(period, OutputType.QUANTILE).isEmpty()) {
                task.outputs().values().forEach(type -> add(type, ids, period));
            }
        }
    }

    private boolean takes(ModelTask task, LocalDate end) {
        return (task.horizons().isEmpty()
                        || task.horizons().contains(rules.calendar().horizon(task, round, end)))
                && (task.endColumn().isEmpty()
                        || task.allowed(task.endColumn().get()).all().isEmpty()
                        || hubsEnd(task, end).isPresent());
    }

    /** A hub may date a month by any of its days. */
    private Optional<LocalDate> hubsEnd(ModelTask task, LocalDate end) {
        LocalDate earliest = target.period() == Period.MONTH ? end.withDayOfMonth(1) : end;
        return task.endColumn()
                .map(column -> task.allowed(column).dates().floor(end))
                .filter(date -> !date.isBefore(earliest));
    }

    private String whyNotTaken(ModelTask task, ForecastRow row) {
        int horizon = rules.calendar().horizon(task, round, row.end());
        int last = task.horizons().stream().max(Comparator.naturalOrder()).orElse(Integer.MAX_VALUE);
        return horizon > last
                ? "horizons past " + (row.horizon() - horizon + last) + " "
                        + target.period().name().toLowerCase(Locale.ROOT) + "s"
                : "the forecasts for " + row.end();
    }

    private void add(OutputType type, Map<String, String> ids, List<ForecastRow> period) {
        List<ForecastRow> samples = ofType(period, OutputType.SAMPLE);
        switch (type.name()) {
            case OutputType.QUANTILE -> addQuantiles(type, ids, ofType(period, OutputType.QUANTILE));
            case OutputType.MEDIAN ->
                ofType(period, OutputType.MEDIAN).forEach(row -> put(type, ids, NO_VALUE, row.value(), row));
            case OutputType.MEAN ->
                samples.stream()
                        .mapToDouble(ForecastRow::value)
                        .average()
                        .ifPresent(mean -> put(type, ids, NO_VALUE, mean, samples.get(0)));
            case OutputType.SAMPLE -> addSamples(type, ids, samples);
            default -> {}
        }
    }

    private void addQuantiles(OutputType type, Map<String, String> ids, List<ForecastRow> quantiles) {
        Set<String> written = new HashSet<>();
        for (ForecastRow row : quantiles) {
            Optional<String> level = type.level(row.id());
            level.ifPresent(written::add);
            level.ifPresentOrElse(
                    id -> put(type, ids, new BigDecimal(id).stripTrailingZeros().toPlainString(), row.value(), row),
                    () -> leftOut.add(
                            "quantile levels other than its " + type.ids().all().size()));
        }
        if (!quantiles.isEmpty() && !written.containsAll(type.ids().required())) {
            List<Double> levels = type.usualLevels();
            throw new InvalidInputException(
                    quantiles.get(0).position(),
                    "the hub requires all of its " + levels.size() + " quantile levels. Run the scenario "
                            + (ForecastSpecification.HUB_LEVELS.containsAll(levels)
                                    ? "without 'quantiles'"
                                    : "with quantiles: " + levels));
        }
    }

    private void addSamples(OutputType type, Map<String, String> ids, List<ForecastRow> samples) {
        OutputType.Sampling sampling = type.sampling();
        if (samples.isEmpty() || samples.size() < sampling.fewest()) {
            missing.add((type.required() ? "the required" : "the optional")
                    + " trajectories. For them, run the scenario with samples: " + Math.max(1, sampling.most()));
            return;
        }
        // Without the hub's word, a sample is one region's trajectory.
        List<String> unit =
                sampling.unit().isEmpty() ? target.regionColumn().stream().toList() : sampling.unit();
        if (target.regionColumn().filter(column -> !unit.contains(column)).isPresent()) {
            missing.add(
                    "samples that are joint over locations, unless the model is joint. They are paired by their number");
        }
        List<String> listed = type.ids().all();
        for (int i = 0; i < Math.min(samples.size(), sampling.most()); i++) {
            List<String> key = Stream.concat(
                            unit.stream().map(column -> ids.getOrDefault(column, NO_VALUE)),
                            Stream.of(Double.toString(samples.get(i).id())))
                    .toList();
            String id = i < listed.size()
                    ? listed.get(i)
                    : sampleNumbers
                            .computeIfAbsent(key, absent -> sampleNumbers.size() + 1)
                            .toString();
            put(type, ids, id, samples.get(i).value(), samples.get(i));
        }
    }

    private void put(OutputType type, Map<String, String> ids, String id, double value, ForecastRow source) {
        if (value < type.lowest() || value > type.highest()) {
            throw new InvalidInputException(
                    source.position(),
                    value < 0 && type.lowest() == 0
                            ? "the hub takes no negative forecast"
                            : "the hub takes values from " + type.lowest() + " to " + type.highest() + " for "
                                    + target.title() + ", but this is " + value + ". Check the data's units");
        }
        rows.putIfAbsent(
                Stream.concat(
                                columns.stream().map(column -> ids.getOrDefault(column, NO_VALUE)),
                                Stream.of(type.name(), id))
                        .toList(),
                type.whole() || target.id().equals(FluSight.TARGET) ? Math.floor(value + 0.5) : value);
    }

    private static List<ForecastRow> ofType(List<ForecastRow> rows, String type) {
        return rows.stream().filter(row -> row.type().equals(type)).toList();
    }
}

package org.epiloom.engine.task;

import com.google.common.collect.Lists;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.fit.LocalNames;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/**
 * Runs a study: fit, calibrate, combine. Origins go through in batches and leave in order, so memory does not grow with
 * their number.
 */
public final class Pipeline {
    private record Key(String model, LocalDate origin) {}

    private final Study study;
    private final TaskRunner runner;
    private final Progress progress;
    private final Schedule schedule;
    private final SamplePaths paths;
    private final RecentForecasts points = new RecentForecasts();
    private final RecentForecasts finished = new RecentForecasts();
    private final Map<Key, Map<String, Forecast>> current = new HashMap<>();

    private Pipeline(Study study, TaskRunner runner, Progress progress) {
        this.study = study;
        this.runner = runner;
        this.progress = progress;
        this.schedule = new Schedule(study);
        this.paths = new SamplePaths(study);
    }

    /** Hands each of the study's origins to the sink, oldest first, on the calling thread. */
    public static void run(Study study, TaskRunner runner, Progress progress, Consumer<OriginResults> sink) {
        new Pipeline(study, runner, progress).run(sink);
    }

    private void run(Consumer<OriginResults> sink) {
        for (ConfiguredModel model : study.models()) {
            progress.expect(schedule.fitted(model).size() * regionSets(model).size());
        }
        List<LocalDate> origins = List.copyOf(schedule.origins());
        // Trajectories make forecasts large, so fewer are held at once.
        int weight = 1 + study.question().samples() / 100;
        int width = Math.max(
                1,
                runner.batch()
                        / weight
                        / (study.models().size() * study.data().regions().size()));
        for (int first = 0; first < origins.size(); first += width) {
            List<LocalDate> batch = origins.subList(first, Math.min(origins.size(), first + width));
            fit(batch);
            fanOut(batch);
            calibrate(batch);
            combine(batch);
            batch.stream()
                    .filter(study.origins()::contains)
                    .forEach(origin -> sink.accept(paths.complete(results(origin), schedule)));
            current.clear();
            points.forgetBefore(schedule.reach(batch.get(batch.size() - 1)));
            finished.forgetBefore(schedule.reach(batch.get(batch.size() - 1)));
        }
    }

    private void fit(List<LocalDate> batch) {
        List<Task> tasks = new ArrayList<>();
        for (ConfiguredModel model : study.models()) {
            for (LocalDate origin : among(batch, schedule.fitted(model))) {
                regionSets(model)
                        .forEach(regions -> tasks.add(new Task(
                                Task.Stage.FIT,
                                model.name(),
                                origin,
                                regions,
                                origin.equals(study.lastOrigin()),
                                ForecastArchive.EMPTY)));
            }
        }
        // Joint fits take longest, so they start first.
        tasks.sort(Comparator.comparingInt(task -> -task.regions().size()));
        execute(tasks, (task, forecast) -> current(task.model(), task.origin()).put(forecast.region(), forecast));
        for (ConfiguredModel model : study.models()) {
            among(batch, schedule.fitted(model))
                    .forEach(origin -> paths.add(model.name(), origin, inOrder(model, origin)));
            if (model.isCalibrated()) {
                among(batch, schedule.fitted(model))
                        .forEach(origin -> points.add(model.name(), origin, inOrder(model, origin)));
            }
        }
    }

    private void fanOut(List<LocalDate> batch) {
        FanOutStage stage = new FanOutStage(study, tasks -> {
            progress.expect(tasks.size());
            return execute(tasks);
        });
        int most = study.models().stream()
                .mapToInt(model -> model.fanOuts().size())
                .max()
                .orElse(0);
        for (int index = 0; index < most; index++) {
            List<FanOutStage.Job> jobs = new ArrayList<>();
            for (ConfiguredModel model : study.models()) {
                for (LocalDate origin : index < model.fanOuts().size()
                        ? among(batch, schedule.finished(model))
                        : List.<LocalDate>of()) {
                    List<Forecast> fits = inOrder(model, origin);
                    for (List<Forecast> together :
                            model.specification().model().isJoint() ? List.of(fits) : Lists.partition(fits, 1)) {
                        if (together.stream().anyMatch(Forecast::isMade)) {
                            jobs.add(new FanOutStage.Job(model, index, origin, together));
                        }
                    }
                }
            }
            stage.run(jobs, (job, addition) -> add(job.model(), job.origin(), addition));
        }
    }

    private void calibrate(List<LocalDate> batch) {
        List<Task> calibrations = new ArrayList<>();
        for (ConfiguredModel model : study.models()) {
            for (LocalDate origin :
                    model.isCalibrated() ? among(batch, schedule.finished(model)) : List.<LocalDate>of()) {
                ForecastArchive record = points.ledger(List.of(model.name()), schedule.earlier(model, origin), origin);
                calibrations.add(new Task(
                        Task.Stage.CALIBRATE, model.name(), origin, study.data().regions(), false, record));
            }
        }
        Map<Key, Set<String>> calibrated = new HashMap<>();
        progress.expect(calibrations.size());
        execute(calibrations, (task, addition) -> {
            calibrated
                    .computeIfAbsent(new Key(task.model(), task.origin()), key -> new HashSet<>())
                    .add(addition.region());
            add(task, addition);
        });

        List<Task> samples = new ArrayList<>();
        for (Task task : calibrations) {
            Set<String> done = calibrated.getOrDefault(new Key(task.model(), task.origin()), Set.of());
            for (List<String> regions : regionSets(study.model(task.model()))) {
                if (regions.stream()
                        .anyMatch(region ->
                                !done.contains(region) && made(task, region).isPresent())) {
                    samples.add(new Task(
                            Task.Stage.SAMPLE,
                            task.model(),
                            task.origin(),
                            regions,
                            task.origin().equals(study.lastOrigin()),
                            ForecastArchive.EMPTY));
                }
            }
        }
        progress.expect(samples.size());
        execute(samples, (task, addition) -> {
            if (!calibrated
                    .getOrDefault(new Key(task.model(), task.origin()), Set.of())
                    .contains(addition.region())) {
                add(task, addition);
            }
        });
    }

    /** Combiners run in the scenario's order, since one may have an earlier one as a member. */
    private void combine(List<LocalDate> batch) {
        study.models().stream().filter(model -> !model.isCombiner()).forEach(model -> keepForCombiners(model, batch));
        for (ConfiguredModel model :
                study.models().stream().filter(ConfiguredModel::isCombiner).toList()) {
            List<Task> tasks = among(batch, schedule.finished(model)).stream()
                    .map(origin -> new Task(
                            Task.Stage.COMBINE,
                            model.name(),
                            origin,
                            study.data().regions(),
                            false,
                            finished.ledger(model.members(), schedule.earlier(model, origin), origin)))
                    .toList();
            progress.expect(tasks.size());
            execute(tasks, (task, forecast) -> current(task.model(), task.origin())
                    .put(forecast.region(), forecast));
            keepForCombiners(model, batch);
        }
    }

    private void keepForCombiners(ConfiguredModel model, List<LocalDate> batch) {
        if (study.models().stream().anyMatch(other -> other.members().contains(model.name()))) {
            among(batch, schedule.finished(model))
                    .forEach(origin -> finished.add(model.name(), origin, inOrder(model, origin)));
        }
    }

    /** Runs the tasks, and then hands over their results in the tasks' order. */
    private void execute(List<Task> tasks, BiConsumer<Task, Forecast> taker) {
        Iterator<List<Forecast>> results = execute(tasks).iterator();
        tasks.forEach(task -> results.next().forEach(forecast -> taker.accept(task, forecast)));
    }

    private List<List<Forecast>> execute(List<Task> tasks) {
        AtomicReferenceArray<List<Forecast>> results = new AtomicReferenceArray<>(tasks.size());
        if (!tasks.isEmpty()) {
            runner.run(tasks, (index, result) -> {
                results.set(index, result);
                progress.finishedOne();
            });
        }
        return IntStream.range(0, tasks.size()).mapToObj(results::get).toList();
    }

    private void add(Task task, Forecast addition) {
        add(study.model(task.model()), task.origin(), addition);
    }

    private void add(ConfiguredModel model, LocalDate origin, Forecast addition) {
        current(model.name(), origin)
                .computeIfPresent(
                        addition.region(),
                        (region, forecast) -> forecast.isMade()
                                ? Intervals.merge(
                                        forecast,
                                        addition,
                                        model.specification().setting())
                                : forecast);
    }

    private Optional<Forecast> made(Task task, String region) {
        return Optional.ofNullable(current(task.model(), task.origin()).get(region))
                .filter(Forecast::isMade);
    }

    private OriginResults results(LocalDate origin) {
        Map<String, List<Forecast>> forecasts = new LinkedHashMap<>();
        study.models()
                .forEach(model -> forecasts.put(
                        model.name(),
                        inOrder(model, origin).stream()
                                .map(new LocalNames(model.specification().local())::of)
                                .toList()));
        return new OriginResults(origin, origin.equals(study.lastOrigin()), forecasts);
    }

    private List<Forecast> inOrder(ConfiguredModel model, LocalDate origin) {
        Map<String, Forecast> byRegion = current(model.name(), origin);
        return study.data().regions().stream()
                .map(region -> Objects.requireNonNull(byRegion.get(region)))
                .toList();
    }

    private Map<String, Forecast> current(String model, LocalDate origin) {
        return current.computeIfAbsent(new Key(model, origin), key -> new HashMap<>());
    }

    private List<List<String>> regionSets(ConfiguredModel model) {
        List<String> regions = study.data().regions();
        return model.specification().isJoint()
                ? List.of(regions)
                : regions.stream().map(List::of).toList();
    }

    private static List<LocalDate> among(List<LocalDate> batch, Set<LocalDate> wanted) {
        return batch.stream().filter(wanted::contains).toList();
    }
}

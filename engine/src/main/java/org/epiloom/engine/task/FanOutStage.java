package org.epiloom.engine.task;

import com.google.common.collect.Lists;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.codec.ForecastField;
import org.epiloom.engine.fit.FanOut;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/** Runs the parts of one fan-out of some fits, and then gathers each fit's. */
record FanOutStage(Study study, Function<List<Task>, List<List<Forecast>>> execution) {
    /** The draws of so many fits are held at once. */
    private static final int FITS_AT_ONCE = 128;

    /** All that a later stage is told of a fit. */
    private static final Set<ForecastField> OF_THE_FIT = EnumSet.of(ForecastField.STATUS, ForecastField.ESTIMATES);

    /**
     * One fit.
     *
     * @param index which of its model's fan-outs is due
     */
    record Job(ConfiguredModel model, int index, LocalDate origin, List<Forecast> fits) {
        FanOut fanOut() {
            return model.fanOuts().get(index);
        }
    }

    /** Hands over each job's additions. One that could not be finished says so, and that the fit is not to be trusted. */
    void run(List<Job> jobs, BiConsumer<Job, Forecast> taker) {
        for (List<Job> batch : Lists.partition(jobs, FITS_AT_ONCE)) {
            Iterator<List<Forecast>> parts = execution
                    .apply(batch.stream()
                            .flatMap(job -> IntStream.range(0, job.fanOut().parts())
                                    .mapToObj(part -> task(Task.Stage.PART, job, part, List.of())))
                            .toList())
                    .iterator();
            List<Job> whole = new ArrayList<>();
            List<Task> gatherings = new ArrayList<>();
            for (Job job : batch) {
                List<Forecast> own = Stream.generate(parts::next)
                        .limit(job.fanOut().parts())
                        .map(part -> part.get(0))
                        .toList();
                Optional<Forecast> broken =
                        own.stream().filter(part -> !part.isMade()).findFirst();
                if (broken.isPresent()) {
                    job.fits().forEach(fit -> taker.accept(job, unfinished(job, fit.region(), broken.get())));
                } else {
                    whole.add(job);
                    gatherings.add(task(Task.Stage.GATHER, job, 0, own));
                }
            }
            Iterator<List<Forecast>> additions = execution.apply(gatherings).iterator();
            whole.forEach(job -> additions
                    .next()
                    .forEach(addition -> taker.accept(
                            job, addition.isMade() ? addition : unfinished(job, addition.region(), addition))));
        }
    }

    private Task task(Task.Stage stage, Job job, int part, List<Forecast> parts) {
        return new Task(
                stage,
                job.model().name(),
                job.origin(),
                job.fits().stream().map(Forecast::region).toList(),
                stage == Task.Stage.GATHER && job.origin().equals(study.lastOrigin()),
                ForecastArchive.EMPTY,
                new Task.Share(
                        job.index(),
                        part,
                        job.fits().stream()
                                .map(fit -> ForecastField.copy(OF_THE_FIT, fit, Forecast.of(fit.region()))
                                        .build())
                                .toList(),
                        parts));
    }

    private static Forecast unfinished(Job job, String region, Forecast cause) {
        return Forecast.of(region)
                .status(Forecast.Status.NOT_CONVERGED)
                .note((job.fanOut().givesIntervals() ? "no posterior, only the best fit: a " : "a ")
                        + job.fanOut().part() + " did not finish: " + String.join("; ", cause.notes()))
                .build();
    }
}

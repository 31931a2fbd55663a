package org.epiloom.engine.task;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.trajectory.ErrorCopula;
import org.epiloom.engine.trajectory.Trajectories;

/**
 * Gives each forecast as many trajectories as the scenario asks for. One with quantiles alone gets paths whose steps go
 * together as the model's past errors did in that region. They are made as an origin leaves, and are never stored.
 */
final class SamplePaths {
    /** With 16 past forecasts, a correlation is known to about 0.25. */
    private static final int PAST_FORECASTS = 16;

    private final Study study;
    private final RecentForecasts past = new RecentForecasts();

    SamplePaths(Study study) {
        this.study = study;
    }

    /** Returns the models whose earlier fits give a model's errors: itself, or the members of a combiner. */
    static List<ConfiguredModel> sources(Study study, ConfiguredModel model) {
        // A filter and a posterior have trajectories of their own. Only a model of curves can have a posterior.
        boolean hasItsOwn = model.specification().fitter() instanceof Filter
                || (model.specification().model() instanceof CurveModel
                        && model.uncertainty().filter(Sampler.class::isInstance).isPresent());
        return study.question().samples() == 0 || study.question().isSimulation() || hasItsOwn
                ? List.of()
                : fitted(study, model).distinct().toList();
    }

    private static Stream<ConfiguredModel> fitted(Study study, ConfiguredModel model) {
        return model.isCombiner()
                ? model.members().stream().flatMap(name -> fitted(study, study.model(name)))
                : Stream.of(model);
    }

    /** Returns how many periods back those fits are: a week apart, and far enough for all their targets to have come. */
    static List<Integer> lookBack(Study study) {
        int week = study.data().period().perWeek();
        int first = (study.question().horizon() - 1) / week + 1;
        return IntStream.range(first, first + PAST_FORECASTS)
                .mapToObj(weeks -> weeks * week)
                .toList();
    }

    /** Remembers a model's fits. */
    void add(String model, LocalDate origin, List<Forecast> fits) {
        if (study.question().samples() > 0) {
            past.add(model, origin, fits);
        }
    }

    /** Returns an origin's results with their trajectories. Origins come in order. */
    OriginResults complete(OriginResults results, Schedule schedule) {
        if (study.question().samples() == 0) {
            return results;
        }
        LocalDate origin = results.origin();
        past.forgetBefore(study.data().period().plus(origin, -lookBack(study).get(PAST_FORECASTS - 1)));
        Map<String, List<Forecast>> completed = new LinkedHashMap<>();
        results.forecasts().forEach((name, forecasts) -> {
            List<ForecastArchive> records = sources(study, study.model(name)).stream()
                    .map(source -> past.ledger(
                            List.of(source.name()), schedule.earlier(source, origin, lookBack(study)), origin))
                    .toList();
            completed.put(
                    name,
                    forecasts.stream()
                            .map(forecast -> complete(name, origin, forecast, records))
                            .toList());
        });
        return new OriginResults(origin, results.last(), completed);
    }

    private Forecast complete(String model, LocalDate origin, Forecast forecast, List<ForecastArchive> records) {
        int count = study.question().samples();
        if (!forecast.isMade()) {
            return forecast;
        }
        if (study.question().target().isEmpty()) {
            return forecast.toBuilder()
                    .note("no trajectories, because the simulation names no signal as its target")
                    .build();
        }
        if (forecast.samples().length > 0) {
            return Trajectories.resampled(forecast, count);
        }
        List<double[]> errors = records.isEmpty() ? List.of() : errors(records, forecast.region(), origin);
        long seed = Task.seed(study.seed(), "PATHS\n" + model + '\n' + origin + '\n' + forecast.region());
        Forecast paths = Trajectories.ranked(
                forecast,
                new ErrorCopula(errors, forecast.horizon()).draw(count, new SplittableRandom(seed)),
                study.question().levels());
        return errors.isEmpty() && forecast.horizon() > 1 && paths.samples().length > 0
                ? paths.toBuilder()
                        .note("it has no past errors here, so its trajectories are correlated as a random walk is")
                        .build()
                : paths;
    }

    /** Errors are taken on a scale that is logarithmic for large values, against what had been reported by the origin. */
    private List<double[]> errors(List<ForecastArchive> records, String region, LocalDate origin) {
        Period period = study.data().period();
        Series reports = study.data()
                .knownOn(region, origin)
                .signal(study.question().target())
                .orElse(Series.ofCounts())
                .asReported();
        List<double[]> errors = new ArrayList<>();
        for (int periods : lookBack(study)) {
            LocalDate then = period.plus(origin, -periods);
            int index = period.between(study.data().firstDate(), then);
            List<Forecast> made = records.stream()
                    .flatMap(record -> record.forecast(record.models().get(0), region, then).stream())
                    .toList();
            double[] row = IntStream.rangeClosed(1, study.question().horizon())
                    .mapToDouble(horizon -> scaled(reports.value(index + horizon)) - scaled(median(made, horizon)))
                    .toArray();
            if (Arrays.stream(row).anyMatch(Double::isFinite)) {
                errors.add(row);
            }
        }
        return errors;
    }

    private static double median(List<Forecast> forecasts, int horizon) {
        return StatUtils.percentile(
                forecasts.stream()
                        .mapToDouble(forecast -> forecast.point(horizon))
                        .filter(Double::isFinite)
                        .toArray(),
                50);
    }

    private static double scaled(double value) {
        return Math.copySign(Math.log1p(Math.abs(value)), value);
    }
}

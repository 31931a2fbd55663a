package org.epiloom.numerics.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.TrackRecord;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.numerics.statistics.Sample;

/** Quantiles from the errors of the model's own earlier forecasts. */
public final class Calibrated implements Uncertainty {
    private static final Option<Integer> ORIGINS = Option.integer(
                    "origins", "How many earlier weekly or monthly origins give errors at the last horizon.", 1, 520)
            .orElse(8);
    private static final Option<Integer> REFITS = Option.integer(
                    "refits", "How often the bootstrap refits the model, where it has to stand in.", 10, 100_000)
            .orElse(10);

    /** With fewer errors than this at a horizon, their spread is anyone's guess. */
    private static final int FEWEST = 5;

    /** This many errors reach the 1% and 99% quantiles. */
    private static final int ENOUGH = 99;

    /**
     * Each side of the point keeps at least this share of the errors' own spread on that side. With none, a biased
     * model's quantiles pile up on its point. With all of it, its WIS is clearly worse, since a bias tends to last.
     */
    private static final double LEAST_SPREAD = 0.25;

    private final int origins;
    private final Uncertainty fallback;

    private Calibrated(Options options, IntFunction<Uncertainty> bootstrap) {
        origins = options.get(ORIGINS);
        fallback = bootstrap.apply(options.get(REFITS));
    }

    /** Takes the method that stands in where the track record is too short, by its number of refits. */
    public static Plugin<Uncertainty> plugin(IntFunction<Uncertainty> bootstrap) {
        return Plugin.of(
                Description.of("calibrated", "Quantiles from the model's own earlier forecast errors.")
                        .details("""
                                The model also forecasts from weekly (or monthly) origins before each origin. Its \
                                errors against what was reported by the origin, before any repair, are taken in \
                                log(x + c), where c is 1 plus a quarter of the region's recent mean. For each \
                                horizon they are pooled over regions of like size until there are 99. The point \
                                forecast stays the median, even for a model that was mostly too low or too high. \
                                With fewer than 5 errors at any horizon, the bootstrap stands in and the fit says \
                                so.""")
                        .options(ORIGINS, REFITS),
                options -> new Calibrated(options, bootstrap));
    }

    @Override
    public List<Integer> lookBack(Setting setting) {
        int week = setting.period().perWeek();
        int unfinished = (setting.horizon() - 1) / week;
        return IntStream.rangeClosed(1, origins + unfinished)
                .mapToObj(weeks -> weeks * week)
                .toList();
    }

    @Override
    public List<Forecast> calibrate(Context context, TrackRecord record) {
        List<ForecastErrors> tracks = ForecastErrors.smallestFirst(context, record);
        Setting setting = context.setting();
        double[][][] quantiles = new double[tracks.size()][setting.horizon()][];
        for (int horizon = 1; horizon <= setting.horizon(); horizon++) {
            Optional<List<double[]>> errors = errorsNear(tracks, horizon, setting);
            if (errors.isEmpty()) {
                return List.of();
            }
            List<double[]> limits = pooledLimits(errors.get(), setting.levels());
            for (int i = 0; i < tracks.size(); i++) {
                quantiles[i][horizon - 1] = tracks.get(i).quantiles(horizon, limits.get(i));
            }
        }
        return IntStream.range(0, tracks.size())
                .mapToObj(i -> Forecast.of(tracks.get(i).region().name())
                        .quantiles(quantiles[i])
                        .build())
                .toList();
    }

    /**
     * Returns each region's errors at a horizon, if there are enough. Origins are a week apart, so a weekday that is
     * never reported has none, and takes those of the nearest day that has. A history that is too short borrows none.
     * Where only totals over gaps are reported, their errors serve.
     */
    private static Optional<List<double[]>> errorsNear(List<ForecastErrors> tracks, int horizon, Setting setting) {
        boolean couldBeKnown =
                tracks.stream().mapToLong(track -> track.due(horizon)).sum() >= FEWEST;
        return IntStream.range(0, couldBeKnown ? setting.period().perWeek() : 0)
                .flatMap(distance -> IntStream.of(horizon + distance, horizon - distance))
                .boxed()
                .filter(near -> near >= 1 && near <= setting.horizon())
                .map(near -> tracks.stream().map(track -> track.errors(near)).toList())
                .filter(Calibrated::suffice)
                .findFirst()
                .or(() -> Optional.of(tracks.stream()
                                .map(track -> track.errorsOverSpans(horizon))
                                .toList())
                        .filter(Calibrated::suffice));
    }

    private static boolean suffice(List<double[]> errors) {
        return errors.stream().mapToInt(own -> own.length).sum() >= FEWEST;
    }

    /** Returns each region's quantiles of error. A pool closes once it and the remaining regions both have enough. */
    private static List<double[]> pooledLimits(List<double[]> errors, List<Double> levels) {
        List<double[]> limits = new ArrayList<>();
        int remaining = errors.stream().mapToInt(own -> own.length).sum();
        int pooled = 0;
        for (int end = 1; end <= errors.size(); end++) {
            pooled += errors.get(end - 1).length;
            if (end == errors.size() || (pooled >= ENOUGH && remaining - pooled >= ENOUGH)) {
                Sample pool = new Sample(errors.subList(limits.size(), end).stream()
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
                limits.addAll(Collections.nCopies(
                        end - limits.size(),
                        levels.stream().mapToDouble(level -> limit(pool, level)).toArray()));
                remaining -= pooled;
                pooled = 0;
            }
        }
        return limits;
    }

    /** The point forecast is the median, so the lower limits are negative and the upper ones positive. */
    private static double limit(Sample errors, double level) {
        double limit = errors.predictionLimit(level);
        double least = LEAST_SPREAD * (limit - errors.quantile(0.5));
        return level < 0.5 ? Math.min(limit, least) : level > 0.5 ? Math.max(limit, least) : 0;
    }

    @Override
    public List<Forecast> sample(Context context, FittedModel model) {
        return fallback.sample(context, model);
    }
}

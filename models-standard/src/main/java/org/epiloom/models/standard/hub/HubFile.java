package org.epiloom.models.standard.hub;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.data.Period;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;

/** Replays published forecasts, so that they stand on the same leaderboard as the scenario's own. */
public final class HubFile implements Forecaster {
    private static final Option<Node> FILE = Option.table(
                    "file", "A file of forecasts, or a folder of them such as a hub's model-output.")
            .required();
    private static final Option<String> MODEL_ID =
            Option.text("model_id", "Whose forecasts to replay. By default, the model's name in the scenario.");
    private static final Option<String> TARGET = Option.text(
            "hub_target",
            "The file's name for the target, such as 'wk inc flu hosp'. By default, the one that fits the scenario's.");
    private static final Option<Node> WHERE = Option.tree(
            "where", "The rows to replay, by any columns, as in {target: wk inc flu hosp, age_group: 65+}.");
    private static final Option<String> REGION =
            Option.text("region", "The column that names the regions. By default, location.");
    private static final Option<Integer> ORIGIN_LAG = Option.integer(
            "origin_lag",
            "The days from an origin to the date of its round. By default, as the file's columns show.",
            -Dating.LONGEST_LAG,
            Dating.LONGEST_LAG);
    private static final Option<String> TIME_UNIT = Option.choice(
            "time_unit",
            "What a horizon counts, in a file without target dates. By default, as the target's name says, or weeks.",
            "day",
            "week",
            "month");

    /** The plugin {@code hub-file}. */
    public static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("hub-file", "Replays published forecasts from a forecast hub or an earlier run.")
                    .details("""
                            It reads Epiloom's forecasts.csv, hubverse files and folders as CSV or Parquet, and the \
                            older COVID-19 hubs' format. Samples are scored by their quantiles. US states match by \
                            FIPS code. A forecast that the file lacks is skipped, and nothing is interpolated. \
                            'epiloom new scenario HUB_FOLDER' writes one of these for each of a hub's teams.""")
                    .options(FILE, MODEL_ID, TARGET, WHERE, REGION, ORIGIN_LAG, TIME_UNIT),
            HubFile::new);

    private static final int MOST_REGIONS_NAMED = 5;

    private final Node.Tables files;
    private final Selection selection;
    private final Options options;

    /** By all of a setting that decides what is read. The model's name, which names the team, comes only with one. */
    private final Map<List<String>, Replay> replays = new ConcurrentHashMap<>();

    /**
     * All that is kept of the files.
     *
     * @param whyNothing why there is no target, if there is none
     */
    private record Replay(Optional<Target> target, String whyNothing, List<Problem> warnings) {}

    private HubFile(Options options) {
        if (!(options.get(FILE) instanceof Node.Tables tables)) {
            throw new InvalidInputException(options.position(FILE), "file: expected the name of a file or folder");
        }
        this.files = tables;
        this.options = options;
        selection = new Selection(
                options.find(WHERE).map(Selection.Condition::read).orElse(List.of()),
                options.find(REGION),
                options.find(TIME_UNIT).map(unit -> Period.valueOf(unit.toUpperCase(Locale.ROOT))));
    }

    @Override
    public boolean isJoint() {
        return true;
    }

    @Override
    public boolean usesTrainingWindow() {
        return false;
    }

    @Override
    public boolean givesQuantiles() {
        return true;
    }

    @Override
    public void check(Setting setting, Problems problems) {
        if (setting.signals().isEmpty()) {
            problems.error(setting.position(), "hub-file replays forecasts of data, so the scenario needs 'data'");
            return;
        }
        problems.attempt(() -> replay(setting)).ifPresent(replay -> {
            replay.warnings()
                    .forEach(warning ->
                            problems.warning(warning.position(), "this file is passed over: " + warning.message()));
            replay.target()
                    .ifPresentOrElse(
                            target -> check(target, setting, problems),
                            () -> problems.warning(
                                    setting.position(),
                                    setting.name() + " has nothing to score: " + replay.whyNothing()));
        });
    }

    private void check(Target target, Setting setting, Problems problems) {
        if (options.find(TARGET).isEmpty()
                && !selection.choosesTarget()
                && !target.name().names(setting.target())) {
            problems.warning(
                    setting.position(),
                    "taking the file's only target, '" + target.name() + "', to be " + setting.target()
                            + ". Set hub_target to confirm it");
        }
        checkRegions(target, setting, problems);
        checkLevels(target, setting, problems);
    }

    @Override
    public List<Forecast> forecast(FitContext context) {
        Replay replay = replay(context.setting());
        return context.history().regions().stream()
                .map(region -> replay.target()
                        .map(target -> forecast(
                                target, region.name(), context.history().origin(), context.setting()))
                        .orElseGet(() -> Forecast.skipped(region.name(), "the file has nothing to score")))
                .toList();
    }

    private Replay replay(Setting setting) {
        return replays.computeIfAbsent(
                List.of(setting.name(), setting.target(), setting.period().name()), key -> read(setting));
    }

    private Replay read(Setting setting) {
        Archive archive = new Archive(files, selection);
        Team team = archive.read(options.find(MODEL_ID), setting.name(), options.position(MODEL_ID));
        Optional<Target> target =
                team.choose(options.find(TARGET), selection.choosesTarget(), setting, options.position(TARGET));
        target.ifPresent(Target::compact);
        return new Replay(target, team.whyNothing(options.find(TARGET), setting), archive.warnings());
    }

    private Forecast forecast(Target target, String region, LocalDate origin, Setting setting) {
        Optional<String> location = target.location(region);
        if (location.isEmpty()) {
            return Forecast.skipped(region, "the file has no forecasts for this region");
        }
        return target.submission(location.get(), origin, setting.period(), options.find(ORIGIN_LAG))
                .map(submission -> submission.asForecast(region, origin, setting))
                .orElseGet(() -> Forecast.skipped(
                        region, "the file has no forecast for this origin; its " + target.datesOf(location.get())));
    }

    private static void checkRegions(Target target, Setting setting, Problems problems) {
        List<String> absent = setting.regions().stream()
                .filter(region -> target.location(region).isEmpty())
                .toList();
        if (!absent.isEmpty()) {
            problems.warning(
                    setting.position(),
                    setting.name() + " has no forecasts for " + absent.size() + " of "
                            + setting.regions().size() + " regions (" + some(absent) + "). The file's locations are "
                            + some(target.locations()));
        }
    }

    private static void checkLevels(Target target, Setting setting, Problems problems) {
        if (!setting.levels().stream().allMatch(target::hasLevel) && !target.hasSamples()) {
            problems.warning(
                    setting.position(),
                    setting.name() + " lacks some of the scenario's quantile levels, so only its point forecasts are"
                            + " scored"
                            + (target.levels().isEmpty()
                                    ? ""
                                    : ". To score its intervals, set quantiles: " + target.levels()));
        }
    }

    private static String some(Collection<String> names) {
        return names.stream().limit(MOST_REGIONS_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_REGIONS_NAMED ? ", ..." : "");
    }
}

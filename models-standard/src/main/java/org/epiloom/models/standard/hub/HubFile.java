package org.epiloom.models.standard.hub;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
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

    /** The plugin {@code hub-file}. */
    public static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("hub-file", "Replays published forecasts from a forecast hub or an earlier run.")
                    .details("""
                            It reads Epiloom's forecasts.csv, hubverse files and folders, and the older COVID-19 \
                            hubs' format. A weekly origin takes the forecast whose reference_date is 7 days later, \
                            or the last one whose origin_date or forecast_date is from 4 days before it to 2 days \
                            after. A daily origin takes only a forecast of its own date. US states match by FIPS \
                            code. A forecast that the file lacks is skipped, and nothing is interpolated.""")
                    .options(FILE, MODEL_ID, TARGET),
            HubFile::new);

    private static final int MOST_REGIONS_NAMED = 5;

    private final Archive archive;
    private final Options options;

    private HubFile(Options options) {
        if (!(options.get(FILE) instanceof Node.Tables files)) {
            throw new InvalidInputException(options.position(FILE), "file: expected the name of a file or folder");
        }
        this.archive = Archive.read(files);
        this.options = options;
    }

    @Override
    public boolean isJoint() {
        return true;
    }

    @Override
    public boolean givesQuantiles() {
        return true;
    }

    @Override
    public void check(Setting setting, Problems problems) {
        archive.warnings().forEach(warning -> problems.warning(warning.position(), warning.message()));
        if (setting.signals().isEmpty()) {
            problems.error(setting.position(), "hub-file replays forecasts of data, so the scenario needs 'data'");
            return;
        }
        problems.attempt(() -> target(setting)).ifPresent(target -> {
            if (options.find(TARGET).isEmpty() && !target.name().names(setting.target())) {
                problems.warning(
                        setting.position(),
                        "taking the file's only target, '" + target.name() + "', to be " + setting.target()
                                + ". Set hub_target to confirm it");
            }
            checkRegions(target, setting, problems);
            checkLevels(target, setting, problems);
        });
    }

    @Override
    public List<Forecast> forecast(FitContext context) {
        Target target = target(context.setting());
        return context.history().regions().stream()
                .map(region -> replay(target, region.name(), context.history().origin(), context.setting()))
                .toList();
    }

    private Target target(Setting setting) {
        Team team = archive.team(options.find(MODEL_ID), setting.name(), options.position(MODEL_ID));
        return team.target(options.find(TARGET), setting, options.position(TARGET));
    }

    private static Forecast replay(Target target, String region, LocalDate origin, Setting setting) {
        Optional<String> location = target.location(region);
        if (location.isEmpty()) {
            return Forecast.skipped(region, "the file has no forecasts for this region");
        }
        return target.submission(location.get(), origin, setting.period())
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
        if (!setting.levels().stream().allMatch(target::hasLevel)) {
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

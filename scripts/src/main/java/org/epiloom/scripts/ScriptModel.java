package org.epiloom.scripts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.data.Region;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problems;
import org.epiloom.scripts.ScriptManifest.Output;
import org.epiloom.scripts.worker.Frame;
import org.epiloom.scripts.worker.WorkerException;
import org.epiloom.scripts.worker.WorkerPool;

/** A script with one scenario's options, as a model like any other. */
final class ScriptModel implements Forecaster {
    /** Fewer trajectories would leave the outer quantiles to chance. */
    private static final int FEWEST_TRAJECTORIES = 1000;

    private final ScriptManifest manifest;
    private final List<Frame> options;
    private final WorkerPool workers;

    ScriptModel(ScriptManifest manifest, Options options, WorkerPool workers) {
        this.manifest = manifest;
        this.options =
                manifest.options().stream().map(option -> option.frame(options)).toList();
        this.workers = workers;
    }

    @Override
    public boolean isJoint() {
        return manifest.joint();
    }

    @Override
    public boolean needsPopulation() {
        return manifest.needsPopulation();
    }

    @Override
    public boolean givesQuantiles() {
        return manifest.gives() != Output.POINTS;
    }

    /** Loads the script, so that a missing interpreter or package is named once, and not by every fit. */
    @Override
    public void check(Setting setting, Problems problems) {
        String model = "the model '" + setting.name() + "' ";
        Stream.of("location", "date")
                .filter(setting.signals()::containsKey)
                .forEach(name -> problems.error(
                        setting.position(),
                        model + "gets a table with a column '" + name + "', so no signal can have that name"));
        try {
            workers.preload();
        } catch (WorkerException failed) {
            problems.error(manifest.interpreter().position(), model + "cannot be loaded: " + failed.getMessage());
        }
    }

    @Override
    public List<Forecast> forecast(FitContext context) {
        Setting setting = context.setting();
        HistoryTables tables = new HistoryTables(context.history(), setting);
        List<Forecast> forecasts = new ArrayList<>();
        for (Region region : tables.unreported()) {
            forecasts.add(Forecast.skipped(region.name(), "has no " + setting.target() + " in the training window"));
        }
        if (!tables.locations().isEmpty()) {
            // The median is the point forecast, so it is asked for even where the scenario leaves it out.
            List<Double> levels = Stream.concat(setting.levels().stream(), Stream.of(0.5))
                    .distinct()
                    .sorted()
                    .toList();
            ReplyReader reader = new ReplyReader(manifest.gives(), setting, levels, tables);
            try {
                forecasts.addAll(reader.read(workers.call(request(context, levels, tables))));
            } catch (WorkerException failed) {
                forecasts.addAll(reader.allFailed(String.valueOf(failed.getMessage())));
            }
        }
        return forecasts;
    }

    private List<Frame> request(FitContext context, List<Double> levels, HistoryTables tables) {
        Setting setting = context.setting();
        List<Frame> request = new ArrayList<>(options);
        if (manifest.joint()) {
            request.add(Frame.of(List.of("joint")));
        }
        // R's seeds have 31 bits.
        request.add(Frame.of(List.of("seed"), context.random().nextInt(Integer.MAX_VALUE)));
        request.add(Frame.of(List.of("target", setting.target())));
        request.add(Frame.of(List.of("horizon"), setting.horizon()));
        request.add(Frame.of(
                List.of("levels"),
                levels.stream().mapToDouble(Double::doubleValue).toArray()));
        request.add(Frame.of(
                List.of("samples"),
                Math.max(setting.samples(), manifest.gives() == Output.TRAJECTORIES ? FEWEST_TRAJECTORIES : 0)));
        request.addAll(tables.frames());
        return request;
    }
}

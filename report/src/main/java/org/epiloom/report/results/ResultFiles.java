package org.epiloom.report.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.score.ScoredForecast;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.MetricColumn;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;
import org.epiloom.report.sensitivity.Sensitivity;

/** Writes a run's CSV files as its origins arrive. */
public final class ResultFiles implements Closeable {
    /** The files that every run writes. */
    public static final List<String> NAMES = names(false);

    /** The files that only a run with rows for them writes. */
    public static final List<String> OPTIONAL_NAMES = names(true);

    private final Study study;
    private final Path folder;
    private final Map<ResultTable, CsvOut> tables = new EnumMap<>(ResultTable.class);

    private ResultFiles(Study study, Path folder) {
        this.study = study;
        this.folder = folder;
    }

    private static List<String> names(boolean optional) {
        return Arrays.stream(ResultTable.values())
                .filter(table -> table.isOptional() == optional)
                .map(ResultTable::fileName)
                .toList();
    }

    /** Starts the files in an empty folder. */
    public static ResultFiles open(Study study, Path folder) throws IOException {
        ResultFiles files = new ResultFiles(study, folder);
        List<String> metrics = study.metrics().stream().map(MetricColumn::name).toList();
        try {
            for (ResultTable table : EnumSet.complementOf(EnumSet.of(ResultTable.LEADERBOARD, ResultTable.BREAKDOWN))) {
                if (!table.isOptional()) {
                    files.tables.put(
                            table, table.create(folder, table == ResultTable.SCORES ? metrics : List.of(), List.of()));
                }
            }
        } catch (IOException failure) {
            files.close();
            throw failure;
        }
        return files;
    }

    /** Returns the new name of each column of ours whose name one of these metrics has taken. */
    public static Map<String, String> renamedColumns(List<MetricColumn> metrics) {
        List<String> names = metrics.stream().map(MetricColumn::name).toList();
        Map<String, String> renamed =
                new TreeMap<>(ResultTable.SCORES.header(names, List.of()).renamed());
        renamed.putAll(ResultTable.BREAKDOWN
                .header(names, StandingsFiles.withSkill(StandingsFiles.PLACING, true))
                .renamed());
        renamed.putAll(ResultTable.LEADERBOARD
                .header(names, StandingsFiles.afterMetrics(metrics))
                .renamed());
        return renamed;
    }

    /** Adds the next origin. It throws {@link UncheckedIOException} if a file cannot be written. */
    public void accept(OriginResults results) {
        results.forecasts().forEach((name, forecasts) -> {
            ConfiguredModel model = study.model(name);
            forecasts.forEach(
                    forecast -> write(new ForecastRows(study, model, results.origin(), forecast), results.last()));
        });
    }

    private void write(ForecastRows rows, boolean last) {
        rows.fit(table(ResultTable.FITS));
        Forecast forecast = rows.forecast();
        if (!forecast.isMade()) {
            return;
        }
        rows.forecasts(table(ResultTable.FORECASTS));
        rows.parameters(table(ResultTable.PARAMETERS));
        rows.findings(table(ResultTable.FINDINGS));
        if (study.question().samples() > 0) {
            rows.samples(table(ResultTable.SAMPLES));
        }
        if (last) {
            rows.latest(table(ResultTable.LATEST));
            rows.curves(table(ResultTable.CURVES), table(ResultTable.BANDS));
            if (!forecast.drawNames().isEmpty()) {
                rows.draws(table(ResultTable.DRAWS));
            }
            if (Sensitivity.isIn(study, forecast)) {
                rows.sensitivity(table(ResultTable.SENSITIVITY));
            }
            if (!forecast.profiles().isEmpty()) {
                rows.profiles(table(ResultTable.PROFILES));
            }
        }
    }

    /** Adds a forecast's scores. */
    public void accept(ScoredForecast scored) {
        CsvOut out = table(ResultTable.SCORES)
                .text(scored.model())
                .text(scored.region())
                .date(scored.origin())
                .count(scored.horizon())
                .date(study.data().period().plus(scored.origin(), scored.horizon()))
                .number(scored.observed());
        for (double figure : scored.figures()) {
            out.number(figure);
        }
        out.endRow();
    }

    private CsvOut table(ResultTable table) {
        return tables.computeIfAbsent(table, optional -> {
            try {
                return optional.create(folder, List.of(), List.of());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    /** Writes how the models compare, and closes every file. */
    public void finish(Standings standings) throws IOException {
        close();
        new StandingsFiles(study, standings).write(folder);
    }

    /** Closes every file, even if some cannot be completed. */
    @Override
    public void close() throws IOException {
        IOException first = null;
        for (CsvOut table : tables.values()) {
            try {
                table.close();
            } catch (IOException failure) {
                first = first == null ? failure : first;
            }
        }
        tables.clear();
        if (first != null) {
            throw first;
        }
    }
}

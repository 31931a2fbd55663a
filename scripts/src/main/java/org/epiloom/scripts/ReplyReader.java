package org.epiloom.scripts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Problems;
import org.epiloom.scripts.ScriptManifest.Output;
import org.epiloom.scripts.worker.Frame;

/**
 * Turns a worker's reply into forecasts. Shapes are checked here, so that no shim has to.
 *
 * @param levels the levels that the script was given
 */
record ReplyReader(Output gives, Setting setting, List<Double> levels, HistoryTables tables) {
    private static final List<String> KEYS =
            List.of("points", "quantiles", "trajectories", "fitted", "findings", "note", "skip");
    private static final int LONGEST_NOTE = 500;

    /** A forecast that is not as the manual asks. */
    private static final class MalformedForecast extends Exception {
        private static final long serialVersionUID = 1L;

        MalformedForecast(String message) {
            super(message);
        }
    }

    List<Forecast> read(List<Frame> reply) {
        Map<String, List<Frame>> byLocation = new LinkedHashMap<>();
        tables.locations().forEach(location -> byLocation.put(location, new ArrayList<>()));
        for (Frame frame : reply) {
            String second = frame.words().size() > 1 ? frame.words().get(1) : "";
            if (frame.key().equals("error") && frame.words().size() == 2 && frame.numbers().length == 0) {
                return allFailed(second);
            }
            List<Frame> frames = byLocation.get(second);
            if (frames == null) {
                return allFailed(
                        "it returned a forecast for an " + Problems.unknown("location", second, tables.locations()));
            }
            frames.add(frame);
        }
        List<Forecast> forecasts = new ArrayList<>();
        byLocation.forEach((location, frames) -> {
            try {
                forecasts.add(forecast(location, frames));
            } catch (MalformedForecast wrong) {
                forecasts.add(failed(location, String.valueOf(wrong.getMessage())));
            }
        });
        return forecasts;
    }

    List<Forecast> allFailed(String cause) {
        return tables.locations().stream()
                .map(location -> failed(location, cause))
                .toList();
    }

    private static Forecast failed(String location, String cause) {
        return Forecast.of(location)
                .status(Forecast.Status.FAILED)
                .note(oneLine(cause))
                .build();
    }

    private static String oneLine(String text) {
        String line = text.strip().replaceAll("\\s+", " ");
        return line.codePointCount(0, line.length()) > LONGEST_NOTE
                ? line.substring(0, line.offsetByCodePoints(0, LONGEST_NOTE)) + "..."
                : line;
    }

    private Forecast forecast(String location, List<Frame> frames) throws MalformedForecast {
        Optional<Frame> skip = find(frames, "skip");
        if (skip.isPresent()) {
            return Forecast.skipped(location, text(skip.get()));
        }
        Forecast.Builder forecast = Forecast.of(location);
        for (Frame frame : frames) {
            switch (frame.key()) {
                case "points" -> forecast.points(vector(frame, setting.horizon(), "each period ahead"));
                case "quantiles" ->
                    addQuantiles(frame, forecast, find(frames, "points").isEmpty());
                case "trajectories" -> forecast.samples(trajectories(frame));
                case "findings" -> addFinding(frame, forecast);
                case "note" -> forecast.note(text(frame));
                case "fitted" -> vector(frame, tables.rows(), "each of its location's rows of history");
                default -> throw new MalformedForecast("it returned an " + Problems.unknown("key", frame.key(), KEYS));
            }
            require(
                    gives != Output.POINTS
                            || !List.of("quantiles", "trajectories").contains(frame.key()),
                    "it returned " + frame.key() + ", but " + ScriptPlugin.MANIFEST + " says 'gives: points'");
        }
        require(
                find(frames, gives.key()).isPresent(),
                "it returned no " + gives.key() + ", but " + ScriptPlugin.MANIFEST + " says 'gives: " + gives.key()
                        + "'");
        find(frames, "fitted").ifPresent(fitted -> forecast.curve(setting.target(), curve(fitted, forecast.build())));
        return forecast.build();
    }

    private static Optional<Frame> find(List<Frame> frames, String key) {
        return frames.stream().filter(frame -> frame.key().equals(key)).findFirst();
    }

    private static String text(Frame frame) throws MalformedForecast {
        require(frame.words().size() == 3 && frame.numbers().length == 0, "'" + frame.key() + "' must be text");
        return oneLine(frame.words().get(2));
    }

    private static double[] vector(Frame frame, int length, String each) throws MalformedForecast {
        require(
                frame.numbers().length == length && Math.min(frame.rows(), frame.columns()) == 1,
                "'" + frame.key() + "' needs " + length + " numbers, one for " + each + ", but " + shape(frame));
        return frame.numbers();
    }

    private void addQuantiles(Frame frame, Forecast.Builder forecast, boolean withMedian) throws MalformedForecast {
        require(
                fits(frame, setting.horizon(), levels.size()),
                "'quantiles' needs " + setting.horizon() + " by " + levels.size()
                        + " numbers, a row for each period ahead and a column for each level, but " + shape(frame));
        requireFinite(frame);
        double[][] given = new Frame(frame.words(), setting.horizon(), levels.size(), frame.numbers()).matrix();
        for (double[] row : given) {
            double[] unsorted = row.clone();
            Arrays.sort(row);
            forecast.note(Arrays.equals(row, unsorted) ? "" : "its quantiles crossed, and were sorted");
        }
        forecast.quantiles(Arrays.stream(given)
                .map(row -> setting.levels().stream()
                        .mapToDouble(level -> row[levels.indexOf(level)])
                        .toArray())
                .toArray(double[][]::new));
        if (withMedian) {
            forecast.points(Arrays.stream(given)
                    .mapToDouble(row -> row[levels.indexOf(0.5)])
                    .toArray());
        }
    }

    private double[][] trajectories(Frame frame) throws MalformedForecast {
        int count = frame.numbers().length / setting.horizon();
        require(
                count > 1 && fits(frame, count, setting.horizon()),
                "'trajectories' needs a row for each of two or more trajectories and " + setting.horizon()
                        + " columns, one for each period ahead, but " + shape(frame));
        requireFinite(frame);
        return new Frame(frame.words(), count, setting.horizon(), frame.numbers()).matrix();
    }

    /** R drops a dimension of length 1, so a plain vector may stand for a single column. */
    private static boolean fits(Frame frame, int rows, int columns) {
        return (frame.rows() == rows && frame.columns() == columns)
                || (columns == 1 && frame.rows() == 1 && frame.columns() == rows);
    }

    private static void addFinding(Frame frame, Forecast.Builder forecast) throws MalformedForecast {
        require(
                frame.words().size() == 3 && !frame.words().get(2).isBlank() && frame.numbers().length == 1,
                "each of the findings needs a name and one number");
        String name = frame.words().get(2);
        if (Double.isFinite(frame.numbers()[0])) {
            forecast.finding(name, frame.numbers()[0]);
        } else {
            forecast.note("its finding '" + oneLine(name) + "' is no finite number, and was left out");
        }
    }

    /** A curve runs from the training window's start through the horizon. */
    private double[] curve(Frame fitted, Forecast forecast) {
        int start = tables.periodsBefore();
        double[] curve = DoubleStream.generate(() -> Double.NaN)
                .limit((long) start + tables.rows() + setting.horizon())
                .toArray();
        for (int row = 0; row < tables.rows(); row++) {
            curve[start + row] = Double.isFinite(fitted.numbers()[row]) ? fitted.numbers()[row] : Double.NaN;
        }
        for (int horizon = 1; horizon <= setting.horizon(); horizon++) {
            curve[start + tables.rows() + horizon - 1] = forecast.point(horizon);
        }
        return curve;
    }

    private static String shape(Frame frame) {
        return frame.words().size() > 2
                ? "has text or named values"
                : "has " + (frame.rows() == 1 ? "" : frame.rows() + " by ") + frame.columns();
    }

    private static void requireFinite(Frame frame) throws MalformedForecast {
        require(
                Arrays.stream(frame.numbers()).allMatch(Double::isFinite),
                "'" + frame.key() + "' has missing or infinite values. Does the model allow for gaps in the history?");
    }

    private static void require(boolean holds, String otherwise) throws MalformedForecast {
        if (!holds) {
            throw new MalformedForecast(otherwise);
        }
    }
}

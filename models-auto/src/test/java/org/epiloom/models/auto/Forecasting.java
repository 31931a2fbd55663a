package org.epiloom.models.auto;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Node;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.trial.Trial;

/** Runs a model through the engine on made-up reports. */
public final class Forecasting {
    public static final LocalDate FIRST = LocalDate.of(2020, 11, 1);

    /** The places of the 2.5% and 97.5% quantiles among the hubs' levels. */
    public static final int LOWER = 1;

    public static final int UPPER = 21;

    private static final Catalog CATALOG = Catalog.builtIn();

    private Forecasting() {}

    public static double[] series(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    public static Region region(String name, double... cases) {
        return region(name, Map.of("cases", Series.ofCounts(cases)));
    }

    public static Region region(String name, Map<String, Series> signals) {
        return new Region(name, OptionalDouble.empty(), signals);
    }

    public static History history(Period period, double... cases) {
        return history(period, List.of(region("here", cases)));
    }

    public static History history(Period period, List<Region> regions) {
        int size = regions.get(0).signals().values().iterator().next().size();
        return History.of(period, period.plus(FIRST, 0), period.plus(FIRST, size - 1), regions);
    }

    public static Node.Mapping model(String id) {
        return Node.Mapping.EMPTY.with("use", id);
    }

    public static List<Forecast> run(Node model, History history, String target, int horizon) {
        return Trial.of(CATALOG, model, history, target, horizon).run(1);
    }

    /** Returns the first region's forecast of cases. */
    public static Forecast first(String id, History history, int horizon) {
        return run(model(id), history, "cases", horizon).get(0);
    }
}

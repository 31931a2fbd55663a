package org.epiloom.numerics.uncertainty;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.TrackRecord;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.numerics.calibration.Calibrated;

/** The built-in uncertainty methods that need no chains. */
public final class Uncertainties {
    private Uncertainties() {}

    /** Returns them all. */
    public static List<Plugin<Uncertainty>> all() {
        return List.of(Calibrated.plugin(Uncertainties::standIn), Bootstrap.plugin(), Profiling.plugin(), none());
    }

    private static Uncertainty standIn(int refits) {
        return (context, model) ->
                new Bootstrap(refits).standIn(context, model, "too few earlier forecasts to calibrate on");
    }

    private static Plugin<Uncertainty> none() {
        return Plugin.of(Description.of("none", "Point forecasts only, with no further fits."), options -> new None());
    }

    private static final class None implements Uncertainty {
        /** Answers for every region here, which spares the second fit that sampling takes. */
        @Override
        public List<Forecast> calibrate(Context context, TrackRecord record) {
            return context.history().regions().stream()
                    .map(region -> Forecast.of(region.name()).build())
                    .toList();
        }

        @Override
        public List<Forecast> sample(Context context, FittedModel model) {
            return List.of();
        }
    }
}

package org.epiloom.engine.fit;

import java.util.List;
import java.util.Optional;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.api.uncertainty.Uncertainty;

/** Work after a fit that falls into independent parts, each a task of its own, and is then gathered into additions. */
public interface FanOut {
    /** Finds the fan-out that a model's plugins ask for. {@code engine.study.MethodsModule} binds these. */
    @FunctionalInterface
    interface Finder {
        Optional<FanOut> of(Fitter fitter, Optional<Uncertainty> uncertainty);
    }

    /** Returns what a part is called in a message. */
    String part();

    int parts();

    /** Returns whether it gives the model's intervals, in place of calibration. */
    boolean givesIntervals();

    double[][] run(Context context, FittedModel model);

    List<Forecast> gather(Context context, FittedModel model, List<double[][]> parts);

    /** A filter's passes. */
    record Passes(Filter filter) implements FanOut {
        public static Optional<FanOut> of(Fitter fitter, Optional<Uncertainty> uncertainty) {
            return fitter instanceof Filter filter && filter.passes() > 0
                    ? Optional.of(new Passes(filter))
                    : Optional.empty();
        }

        @Override
        public String part() {
            return "pass";
        }

        @Override
        public int parts() {
            return filter.passes();
        }

        @Override
        public boolean givesIntervals() {
            return false;
        }

        @Override
        public double[][] run(Context context, FittedModel model) {
            return filter.pass(context, model.stateSpace().orElseThrow());
        }

        @Override
        public List<Forecast> gather(Context context, FittedModel model, List<double[][]> parts) {
            return filter.gather(context, model.stateSpace().orElseThrow(), parts);
        }
    }

    /** A sampler's chains. */
    record Chains(Sampler sampler) implements FanOut {
        public static Optional<FanOut> of(Fitter fitter, Optional<Uncertainty> uncertainty) {
            return uncertainty.filter(Sampler.class::isInstance).map(method -> new Chains((Sampler) method));
        }

        @Override
        public String part() {
            return "chain";
        }

        @Override
        public int parts() {
            return sampler.chains();
        }

        @Override
        public boolean givesIntervals() {
            return true;
        }

        @Override
        public double[][] run(Context context, FittedModel model) {
            return sampler.chain(context, model);
        }

        @Override
        public List<Forecast> gather(Context context, FittedModel model, List<double[][]> parts) {
            return sampler.gather(context, model, parts);
        }
    }
}

package org.epiloom.models.sird;

import java.util.List;
import java.util.Optional;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Model;

/** SIR-D for one region: first-order kinetics S → I → R. The D stands for "derived", and not for deaths. */
class Sird implements CurveModel {
    static final Plugin<Model> PLUGIN = Plugin.of(
            describe("sird", "First-order kinetics from susceptible to infected to recovered, in closed form.")
                    .details("""
                            S falls at the rate h1 whatever the number of infected, so new cases can only fall, \
                            and the model cannot follow a growing wave. The D stands for "derived", not deaths. \
                            I and R start at the first training day's values, and S is the rest."""),
            options -> new Sird());

    /** Starts a description with what both models share. */
    static Description.Builder describe(String id, String summary) {
        return Description.of(id, summary)
                .citation("Desan, Covid-19 Prediction in USA using modified SIR derived model (2020),"
                        + " doi:10.1101/2020.12.20.20248600")
                .parameters(
                        Parameter.fitted("h1", 1e-4, 1e-10, 1).meaning("infection rate of the susceptible", "per day"),
                        Parameter.fitted("h2", 1.0 / 11, 1e-3, 1).meaning("recovery rate", "per day"))
                .emits("cases", "recoveries", "active");
    }

    @Override
    public Curves curves(FitContext context) {
        return new SirdCurves(context, TransitionMatrix.STILL, new double[] {1});
    }

    @Override
    public Optional<String> objectionTo(Parameter parameter) {
        double least = parameter.isFitted() ? parameter.lower() : parameter.value();

        return least < 0 ? Optional.of(parameter.name() + " is a rate, and must be at least 0") : Optional.empty();
    }

    @Override
    public final boolean needsPopulation() {
        return true;
    }

    @Override
    public final boolean followsWhatIfs() {
        return true;
    }

    @Override
    public final List<String> compartments() {
        return List.of("S", "I", "R");
    }
}

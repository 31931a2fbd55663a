package org.epiloom.models.rlim;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.epiloom.api.Description;
import org.epiloom.api.Figure;
import org.epiloom.api.Plugin;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Problems;

/** RLIM's cubic algorithm, which makes all of the paper's results. */
final class Rlim implements CurveModel {
    // Where each parameter stands among the declared ones.
    static final int OMEGA = 0;
    static final int LAMBDA = 1;
    static final int TAU = 2;

    private static final Option<String> FORM = Option.choice(
                    "form",
                    "'published' gives the paper's tables; 'equation' follows its equation 18 to the letter.",
                    "published",
                    "equation")
            .orElse("published");

    static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("rlim", "Fits a cubic to daily recoveries, and derives cases from it through reinfection.")
                    .details("""
                            With P the cubic, cases are (omega P + P') / lambda and recoveries are P. The \
                            scenario's fitter searches omega on the model's own objective, so it takes no loss. It \
                            finds the cubics' coefficients a to h and the peak of cases; at the last origin also \
                            the path of omega as the window grows, and the date on which its trend falls to lambda. \
                            A cubic soon runs away beyond its data: judge it by a backtest.""")
                    .citation(RlimModels.CITATION)
                    .options(FORM)
                    .parameters(
                            Parameter.fitted("omega", 0.5, 0, 1)
                                    .meaning("share of those who recovered tau days ago who are infected again", ""),
                            Parameter.fixed("lambda", 0.01).meaning("recovery rate", "per day"),
                            Parameter.fixed("tau", 14).meaning("delay from recovery to reinfection", "whole days"))
                    .needs("cases", "recoveries")
                    .emits("cases", "recoveries")
                    .figure(new Figure(
                            "The reinfection share ω, refitted day by day",
                            "ω",
                            Figure.Shape.LINES,
                            List.of(OmegaPath.SERIES, OmegaPath.TREND_SERIES)))
                    .figure(new Figure(
                            "Cumulative cases", "cases", Figure.Shape.LINES, List.of(RlimCurves.CUMULATIVE_SERIES))),
            options -> new Rlim(Form.valueOf(options.get(FORM).toUpperCase(Locale.ROOT))));

    private final Form form;

    private Rlim(Form form) {
        this.form = form;
    }

    @Override
    public boolean hasOwnObjective() {
        return true;
    }

    @Override
    public void check(Setting setting, Problems problems) {
        if (setting.signals().isEmpty()) {
            problems.error(
                    setting.position(),
                    "rlim fits a cubic to reported recoveries, so the scenario needs 'data'. To simulate, use rlim-delay");
        } else if (setting.period() != Period.DAY) {
            problems.error(
                    setting.position(),
                    "rlim needs daily cases and recoveries, but the period is a "
                            + setting.period().name().toLowerCase(Locale.ROOT)
                            + ". Set period: day, or use rlim-delay");
        }
        for (String signal : List.of("cases", "recoveries")) {
            if (setting.signals().get(signal) == Series.Kind.CURRENT) {
                problems.error(setting.position(), "rlim needs " + signal + " of kind new or cumulative, not current");
            }
        }
    }

    @Override
    public Optional<String> objectionTo(Parameter parameter) {
        double least = parameter.isFitted() ? parameter.lower() : parameter.value();
        if (parameter.name().equals("tau") && (parameter.isFitted() || least < 0 || least != (int) least)) {
            return Optional.of(
                    "rlim's tau must be fixed at a whole number of days. To compare delays, list rlim once for each");
        }
        return parameter.name().equals("lambda") && least <= 0
                ? Optional.of("rlim divides by lambda, which must be above 0")
                : Optional.empty();
    }

    @Override
    public Curves curves(FitContext context) {
        return new RlimCurves(context, Window.of(context.history(), form, (int)
                context.parameters().get(TAU).value()));
    }
}

package org.epiloom.numerics.loss;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.observation.ReportingDelay;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;

/** A way of comparing, with the choice of what is compared and how it is reported, which every built-in loss offers alike. */
record SignalLoss(
        List<String> signals,
        boolean comparesTotals,
        ObservationModel observationModel,
        Optional<Node> fittedSpread,
        Function<List<double[]>, List<Comparison>> comparisons)
        implements Loss {
    static final Option<List<String>> SIGNALS =
            Option.words("signals", "The signals to fit. By default, every signal that is both emitted and observed.");
    static final Option<String> ON = Option.choice(
                    "on",
                    "Whether counts are compared as new in each period or as running totals."
                            + " A current signal is always compared as it is.",
                    "new",
                    "cumulative")
            .orElse("new");
    static final Option<Node> DELAY = Option.tree(
            "delay",
            "The days from an event to its report: {gamma: [mean, sd]}, {lognormal: [mean, sd]}, or shares from the same day on.");
    static final Option<Boolean> WEEKDAYS =
            Option.flag("weekdays", "Whether each day of the week gets a fitted factor, with a mean of 1.");

    /**
     * Returns a loss.
     *
     * @param spread the distribution's second argument, if the scenario gives it
     * @param fittedSpread its start and bounds, if the scenario asks for it to be fitted
     */
    static SignalLoss of(
            Options options,
            Distribution family,
            Optional<Double> spread,
            Optional<Node> fittedSpread,
            Function<List<double[]>, List<Comparison>> comparisons) {
        Optional<List<String>> signals = options.find(SIGNALS);
        if (signals.filter(names -> names.isEmpty() || Set.copyOf(names).size() < names.size())
                .isPresent()) {
            throw new InvalidInputException(
                    options.position(SIGNALS), "signals: name at least one signal, and each only once");
        }
        boolean totals = options.get(ON).equals("cumulative");
        if (totals && fittedSpread.isPresent()) {
            throw new InvalidInputException(
                    options.position(ON),
                    "running totals are not independent reports, so their dispersion cannot be fitted. Leave 'on' out");
        }
        ReportingDelay delay = options.find(DELAY).map(ReportingDelay::read).orElse(ReportingDelay.NONE);
        if (delay.arguments().stream().anyMatch(argument -> argument.constant().isEmpty())) {
            throw new InvalidInputException(
                    options.position(DELAY),
                    "a loss's delay takes numbers. To fit a delay, declare it under a model's observe");
        }
        return new SignalLoss(
                signals.orElse(List.of()),
                totals,
                new ObservationModel(
                        totals ? Optional.empty() : Optional.of(family),
                        spread.map(Expression.Literal::new),
                        delay,
                        options.find(WEEKDAYS).orElse(false)),
                fittedSpread,
                comparisons);
    }

    @Override
    public Comparison against(double[] observed) {
        return againstAll(List.of(observed)).get(0);
    }

    @Override
    public List<Comparison> againstAll(List<double[]> observed) {
        return comparisons.apply(observed.stream().map(double[]::clone).toList());
    }
}

package org.epiloom.numerics.loss;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;

/** A way of comparing, with the choice of what is compared, which every built-in loss offers alike. */
record SignalLoss(List<String> signals, boolean comparesTotals, Function<List<double[]>, List<Comparison>> comparisons)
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

    /** Returns a loss that compares each region on its own. */
    static SignalLoss byRegion(Options options, Loss loss) {
        return of(options, loss::againstAll);
    }

    static SignalLoss of(Options options, Function<List<double[]>, List<Comparison>> comparisons) {
        Optional<List<String>> signals = options.find(SIGNALS);
        if (signals.filter(names -> names.isEmpty() || Set.copyOf(names).size() < names.size())
                .isPresent()) {
            throw new InvalidInputException(
                    options.position(SIGNALS), "signals: name at least one signal, and each only once");
        }
        return new SignalLoss(signals.orElse(List.of()), options.get(ON).equals("cumulative"), comparisons);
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

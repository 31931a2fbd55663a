package org.epiloom.api.observation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;

/**
 * The days from an event to its report.
 *
 * @param form what the arguments mean
 * @param arguments formulas of parameters, which may be fitted
 */
public record ReportingDelay(Form form, List<Expression> arguments) {
    /** Each event is reported on its own day. */
    public static final ReportingDelay NONE = new ReportingDelay(Form.SHARES, List.of());

    private static final double ROUNDING = 0.011;

    /** The ways of giving a delay. */
    public enum Form {
        /** The share that is reported on the same day, on the next, and so on. */
        SHARES,
        /** A gamma distribution, by its mean and standard deviation. */
        GAMMA,
        /** A log-normal distribution, by its mean and standard deviation. */
        LOGNORMAL
    }

    /** Copies the list, and throws {@link IllegalArgumentException} for numbers that make no delay. */
    public ReportingDelay {
        arguments = List.copyOf(arguments);
        double[] known = arguments.stream()
                .flatMapToDouble(formula -> formula.constant().stream())
                .toArray();
        if (form != Form.SHARES
                && (arguments.size() != 2 || !Arrays.stream(known).allMatch(days -> days > 0))) {
            throw new IllegalArgumentException("a delay's distribution takes [mean, sd] in days, both above zero");
        }
        if (!Arrays.stream(known).allMatch(share -> share >= 0)) {
            throw new IllegalArgumentException("a delay's shares cannot be below zero");
        }
        double sum = Arrays.stream(known).sum();
        if (form == Form.SHARES
                && known.length > 0
                && known.length == arguments.size()
                && Math.abs(sum - 1) > ROUNDING) {
            throw new IllegalArgumentException("a delay's shares must sum to 1, but these sum to " + (float) sum
                    + ". To report only some of the events, multiply the mean by that share");
        }
    }

    /** Returns a delay from formulas. */
    public static ReportingDelay of(Form form, String... arguments) {
        return new ReportingDelay(
                form,
                Arrays.stream(arguments)
                        .map(text -> Expression.parse(text, Position.NONE))
                        .toList());
    }

    /** Reads a list of shares, {@code {gamma: [mean, sd]}} or {@code {lognormal: [mean, sd]}}. */
    public static ReportingDelay read(Node given) {
        Form form = Form.SHARES;
        Node list = given;
        if (given instanceof Node.Mapping mapping && mapping.entries().size() == 1) {
            Node.Entry entry = mapping.entries().get(0);
            String family =
                    new Node.Text(entry.key(), entry.position()).asChoice("delay", List.of("gamma", "lognormal"));
            form = Form.valueOf(family.toUpperCase(Locale.ROOT));
            list = entry.value();
        } else if (!(given instanceof Node.Sequence shares) || shares.items().isEmpty()) {
            throw new InvalidInputException(
                    given.position(),
                    "a delay is {gamma: [mean, sd]} or {lognormal: [mean, sd]} in days, or shares from the same day on, such as [0, 0.5, 0.5]");
        }
        try {
            return new ReportingDelay(
                    form,
                    list.asList().stream()
                            .map(item -> Expression.parse(item.asText(), item.position()))
                            .toList());
        } catch (IllegalArgumentException impossible) {
            throw new InvalidInputException(given.position(), String.valueOf(impossible.getMessage()));
        }
    }
}

package org.epiloom.runner.scenario;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Dataset;

/** Finds the dates from which a scenario forecasts: those of its backtest, or else the one on which training ends. */
public final class Origins {
    /** The keys of {@code backtest}. */
    public static final List<String> KEYS = List.of("from", "to", "every");

    private final Node.Mapping scenario;
    private final Dataset data;
    private final Problems problems;

    Origins(Node.Mapping scenario, Dataset data, Problems problems) {
        this.scenario = scenario;
        this.data = data;
        this.problems = problems;
    }

    List<LocalDate> read(List<ConfiguredModel> models) {
        if (data.signals().isEmpty()) {
            Stream.of("backtest", "train").forEach(key -> scenario.find(key)
                    .ifPresent(node ->
                            problems.error(node.position(), "'" + key + "' needs data, and the scenario has none")));
            return List.of(data.firstDate());
        }
        List<Node> ends = models.stream()
                .filter(model -> model.training().to().isPresent())
                .map(model -> model.settings().get("train").asMapping().get("to"))
                .toList();
        Optional<Node> backtest = scenario.find("backtest");
        if (backtest.isPresent()) {
            ends.forEach(end ->
                    problems.error(end.position(), "in a backtest, training ends at each origin: leave 'to' out"));
        }
        List<LocalDate> origins = backtest.isPresent() ? backtest(backtest.get().asMapping()) : List.of(single(ends));
        for (ConfiguredModel model : models) {
            if (model.training().size(data, origins.get(0)) < 1) {
                problems.error(
                        model.settings().get("train").position(),
                        "training starts after the first origin, " + origins.get(0));
            }
        }
        return origins;
    }

    private LocalDate single(List<Node> ends) {
        if (ends.isEmpty()) {
            return data.lastDate();
        }
        for (Node end : ends) {
            if (!end.asDate().equals(ends.get(0).asDate())) {
                problems.error(
                        end.position(),
                        "all models forecast from one origin, but training ends here on " + end.asDate()
                                + " and elsewhere on " + ends.get(0).asDate());
            }
        }
        return known(ends.get(0));
    }

    private List<LocalDate> backtest(Node.Mapping given) {
        given.allowOnly(KEYS, problems);
        int every = Keys.read(given, "every", node -> node.asInteger(1, 100_000), problems)
                .orElse(data.period().perWeek());
        if (given.find("to")
                .filter(to -> to instanceof Node.Text word && word.text().equals("latest"))
                .isPresent()) {
            return backFromLatest(known(given.get("from")), every);
        }
        LocalDate to = given.find("to")
                .flatMap(node -> problems.attempt(() -> within(node)))
                .orElse(data.period().plus(data.lastDate(), -1));
        LocalDate from = known(given.get("from"));
        if (from.isAfter(to)) {
            throw new InvalidInputException(
                    given.position(), "the backtest starts on " + from + ", after it ends on " + to);
        }
        return Stream.iterate(
                        from, date -> !date.isAfter(to), date -> data.period().plus(date, every))
                .toList();
    }

    /** Counts back from the last date, so that the newest data is forecast from however many rows are added. */
    private List<LocalDate> backFromLatest(LocalDate from, int every) {
        return Stream.iterate(data.lastDate(), date -> !date.isBefore(from), date -> data.period()
                        .plus(date, -every))
                .sorted()
                .toList();
    }

    /** Returns the origin that a date stands for, at which some data must have been known. */
    private LocalDate known(Node given) {
        LocalDate origin = data.period().plus(data.firstDate(), data.period().between(data.firstDate(), within(given)));
        if (!origin.equals(given.asDate())) {
            String period = data.period().name().toLowerCase(Locale.ROOT);
            problems.warning(
                    given.position(),
                    given.asDate() + " is not the last day of a " + period + ", so the origin is the end of the "
                            + period + " before: " + origin);
        }
        Optional<LocalDate> first = data.firstRevision().filter(origin::isBefore);
        if (first.isPresent()) {
            throw new InvalidInputException(
                    given.position(),
                    "nothing was known on " + origin
                            + ": by its as_of column, the data was first published for the origin " + first.get());
        }
        return origin;
    }

    private LocalDate within(Node given) {
        LocalDate date = given.asDate();
        if (date.isBefore(data.firstDate()) || !date.isBefore(data.period().plus(data.lastDate(), 1))) {
            throw new InvalidInputException(
                    given.position(),
                    date + " lies outside the data, which runs from " + data.firstDate() + " to " + data.lastDate());
        }
        return date;
    }
}

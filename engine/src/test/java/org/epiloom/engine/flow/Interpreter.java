package org.epiloom.engine.flow;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.option.Position;

/** Solves a random model by walking its formulas for one stratum at a time. It shares no code with the compiler. */
final class Interpreter {
    static final int STEPS_A_DAY = 2;

    private final RandomModel model;
    private final Map<String, Double> parameters;
    private final LocalDate start;
    private final List<Map<String, String>> cells = new ArrayList<>(List.of(Map.of()));
    private Map<Place, Double> state = new HashMap<>();
    private Map<Place, Double> at = state;
    private double time;
    private double middle;

    /** A stage of a compartment, or a flow's running total, in one stratum. */
    private record Place(String name, int stage, Map<String, String> cell) {}

    Interpreter(RandomModel model, Map<String, Double> parameters, LocalDate start) {
        this.model = model;
        this.parameters = parameters;
        this.start = start;
        for (Axis axis : model.axes) {
            List<Map<String, String>> finer = cells.stream()
                    .flatMap(cell -> RandomModel.levels(axis).stream().map(level -> with(cell, axis.name(), level)))
                    .toList();
            cells.clear();
            cells.addAll(finer);
        }
        for (Map<String, String> cell : cells) {
            double ill = share(cell, cells) * value(Expression.parse(model.initials.get("I"), Position.NONE), cell);
            state.put(new Place("I", 0, cell), ill);
            double exposed = value(Expression.parse(model.initials.get("E"), Position.NONE), cell);
            state.put(new Place("E", 0, cell), exposed);
            state.put(new Place("S", 0, cell), RandomModel.POPULATION * share(cell, cells) - ill - exposed);
        }
    }

    /** Takes one day in classical Runge-Kutta steps. */
    void advanceDay() {
        state.keySet().removeIf(place -> !RandomModel.COMPARTMENTS.contains(place.name()));
        double h = 1.0 / STEPS_A_DAY;
        for (int step = 0; step < STEPS_A_DAY; step++) {
            double t = time;
            middle = t + h / 2;
            Map<Place, Double> k1 = slopes(t, state);
            Map<Place, Double> k2 = slopes(t + h / 2, plus(state, h / 2, k1));
            Map<Place, Double> k3 = slopes(t + h / 2, plus(state, h / 2, k2));
            Map<Place, Double> k4 = slopes(t + h, plus(state, h, k3));
            state = plus(plus(plus(plus(state, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4);
        }
        at = state;
    }

    /** Returns a formula's sum over the strata that have some levels. */
    double total(String formula, Map<String, String> levels) {
        return cells.stream()
                .filter(cell -> cell.entrySet().containsAll(levels.entrySet()))
                .mapToDouble(cell -> value(Expression.parse(formula, Position.NONE), cell))
                .sum();
    }

    private Map<Place, Double> slopes(double t, Map<Place, Double> people) {
        time = t;
        at = people;
        Map<Place, Double> slopes = new HashMap<>();
        for (Flow flow : model.flows) {
            List<Map<String, String>> chosen = cells.stream()
                    .filter(cell -> flow.where().entrySet().stream()
                            .allMatch(limit -> limit.getValue().contains(cell.get(limit.getKey()))))
                    .toList();
            for (Map<String, String> cell : chosen) {
                double rate = value(flow.rate(), cell)
                        * (flow.perPerson() ? flow.stages() : shareOfTotal(flow, cell, chosen));
                for (String source : flow.sources().isEmpty() ? List.of("") : flow.sources()) {
                    move(flow, source, cell, rate, slopes);
                }
            }
        }
        return slopes;
    }

    /** Births follow the levels' shares, and any other total the people in its source. */
    private double shareOfTotal(Flow flow, Map<String, String> cell, List<Map<String, String>> chosen) {
        ToDoubleFunction<Map<String, String>> people = own -> at.getOrDefault(new Place(flow.from(), 0, own), 0.0);
        return flow.sources().isEmpty()
                ? share(cell, chosen)
                : people.applyAsDouble(cell)
                        / chosen.stream().mapToDouble(people).sum();
    }

    private void move(Flow flow, String source, Map<String, String> cell, double rate, Map<Place, Double> slopes) {
        Map<String, String> target = cell;
        for (Axis axis : model.axes) {
            List<String> levels = RandomModel.levels(axis);
            String level = flow.becomes().getOrDefault(axis.name(), cell.get(axis.name()));
            target = with(
                    target,
                    axis.name(),
                    level.equals("next")
                            ? levels.get(Math.min(levels.size() - 1, levels.indexOf(cell.get(axis.name())) + 1))
                            : level);
        }
        for (int stage = 0; stage < stages(source); stage++) {
            Place from = new Place(source, stage, cell);
            double people = flow.perPerson() ? rate * at.getOrDefault(from, 0.0) : rate;
            boolean onward = stage + 1 < flow.stages();
            if (!source.isEmpty()) {
                slopes.merge(from, -people, Double::sum);
            }
            if (onward || !flow.to().isEmpty() || !flow.becomes().isEmpty()) {
                slopes.merge(
                        onward
                                ? new Place(source, stage + 1, cell)
                                : flow.to().isEmpty()
                                        ? new Place(source, stage, target)
                                        : new Place(flow.to(), 0, target),
                        people,
                        Double::sum);
            }
            slopes.merge(new Place(flow.name(), 0, cell), onward ? 0 : people, Double::sum);
        }
    }

    private int stages(String compartment) {
        return model.flows.stream()
                .filter(flow -> flow.sources().contains(compartment))
                .mapToInt(Flow::stages)
                .max()
                .orElse(1);
    }

    private double value(Expression formula, Map<String, String> cell) {
        if (formula instanceof Expression.Literal literal) {
            return literal.value();
        }
        if (formula instanceof Expression.Name name) {
            return name(name.name(), cell);
        }
        Expression.Call call = (Expression.Call) formula;
        Expression first = call.arguments().get(0);
        return switch (call.operation()) {
            case SUM -> cells.stream().mapToDouble(other -> value(first, other)).sum();
            case SUM_OVER -> {
                String axis = ((Expression.Name) call.arguments().get(1)).name();
                yield cells.stream()
                        .filter(other -> with(other, axis, cell.get(axis)).equals(cell))
                        .mapToDouble(other -> value(first, other))
                        .sum();
            }
            case MIXED -> mixed(first, cell);
            // The models switch only at midnight, so a whole step is on one side.
            case LESS -> middle < value(call.arguments().get(1), cell) ? 1 : 0;
            case GREATER -> middle > value(call.arguments().get(1), cell) ? 1 : 0;
            default ->
                call.operation()
                        .apply(call.arguments().stream()
                                .mapToDouble(argument -> value(argument, cell))
                                .toArray());
        };
    }

    private double mixed(Expression infectious, Map<String, String> cell) {
        if (model.axes.isEmpty()) {
            return value(infectious, cell) / RandomModel.POPULATION;
        }
        List<Axis> uneven = model.axes.stream()
                .filter(axis -> !axis.contactRows().isEmpty())
                .toList();
        double contacts = 0;
        for (List<Map<String, String>> met : cells.stream()
                .collect(Collectors.groupingBy(other ->
                        uneven.stream().map(axis -> other.get(axis.name())).toList()))
                .values()) {
            double weight = 1;
            for (Axis axis : uneven) {
                List<String> levels = RandomModel.levels(axis);
                weight *= axis.contactRows()
                        .get(levels.indexOf(cell.get(axis.name())))
                        .get(levels.indexOf(met.get(0).get(axis.name())));
            }
            contacts += weight
                    * met.stream()
                            .mapToDouble(other -> value(infectious, other))
                            .sum()
                    / met.stream()
                            .mapToDouble(other -> RandomModel.COMPARTMENTS.stream()
                                    .mapToDouble(name -> name(name, other))
                                    .sum())
                            .sum();
        }
        return contacts;
    }

    private double name(String name, Map<String, String> cell) {
        return switch (name) {
            case "t" -> time;
            case "N" -> RandomModel.POPULATION;
            case "N_group" -> RandomModel.POPULATION * share(cell, cells);
            case "weekday" ->
                start.plusDays((long) Math.ceil(middle)).getDayOfWeek().getValue();
            case "a", "b", "c", "d" ->
                parameters.get(model.by.containsKey(name) ? name + "[" + cell.get(model.by.get(name)) + "]" : name);
            default ->
                IntStream.range(0, 3)
                        .mapToDouble(stage -> at.getOrDefault(new Place(name, stage, cell), 0.0))
                        .sum();
        };
    }

    private double share(Map<String, String> cell, List<Map<String, String>> among) {
        ToDoubleFunction<Map<String, String>> size = one -> model.axes.stream()
                .mapToDouble(axis -> axis.sizes().get(one.get(axis.name())))
                .reduce(1, (a, b) -> a * b);
        return size.applyAsDouble(cell) / among.stream().mapToDouble(size).sum();
    }

    private static Map<Place, Double> plus(Map<Place, Double> people, double days, Map<Place, Double> slopes) {
        Map<Place, Double> sum = new HashMap<>(people);
        slopes.forEach((place, slope) -> sum.merge(place, days * slope, Double::sum));
        return sum;
    }

    private static Map<String, String> with(Map<String, String> cell, String axis, String level) {
        Map<String, String> changed = new TreeMap<>(cell);
        changed.put(axis, level);
        return changed;
    }
}

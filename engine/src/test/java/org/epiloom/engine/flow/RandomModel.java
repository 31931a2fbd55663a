package org.epiloom.engine.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.model.FlowModel;

/** A flow model drawn at random, with strata, stages, moves between levels and formulas of every smooth kind. */
final class RandomModel {
    static final double POPULATION = 10_000;
    static final List<String> COMPARTMENTS = List.of("S", "E", "I", "R");

    final List<Axis> axes = new ArrayList<>();
    final List<Flow> flows = new ArrayList<>();

    /** The axis of each parameter that has a value for each level. */
    final Map<String, String> by = new TreeMap<>();

    final Map<String, String> initials = Map.of("I", "200 * a", "E", "0.5 * I + 3 * b * N_group / N");
    final FlowModel model;

    private final RandomGenerator random;

    RandomModel(long seed) {
        random = new SplittableRandom(seed);
        FlowModel.Builder builder =
                FlowModel.compartments(COMPARTMENTS.toArray(String[]::new)).rest("S");
        for (int count = random.nextInt(3); axes.size() < count; ) {
            axes.add(axis("xy".substring(axes.size(), axes.size() + 1)));
        }
        axes.forEach(builder::stratify);
        for (String name : List.of("a", "b", "c", "d")) {
            builder.parameter(Parameter.fitted(name, 0.5, 0.01, 2));
            if (!axes.isEmpty() && name.compareTo("c") >= 0) {
                by.put(name, pick(axes).name());
                builder.by(name, by.get(name));
            }
        }
        flows.add(Flow.rate("infection", "0.2 * " + factor(2) + " * mixed(I)")
                .from("S")
                .to("E"));
        flows.add(Flow.rate("onset", "0.1 * c * " + factor(1)).from("E").to("I").withStages(1 + random.nextInt(3)));
        flows.add(limited(
                Flow.rate("recovery", "0.2 * d * " + factor(2)).from("I").to("R")));
        flows.add(limited(Flow.total("birth", "20 * a * exp(-0.1 * b * t)").to("S")));
        flows.add(limited(Flow.rate("death", "0.02 * " + factor(1)).from("S", "E", "R")));
        if (random.nextBoolean()) {
            flows.add(Flow.total("shielding", "10 * b").from("S").to("R"));
        }
        if (!axes.isEmpty()) {
            Axis axis = pick(axes);
            flows.add(Flow.rate("ageing", "0.05 * " + factor(1))
                    .from("S", "E", "I")
                    .becomes(axis.name(), Flow.NEXT));
            flows.add(limited(Flow.rate("waning", "0.1 * " + factor(1))
                    .from("R")
                    .to("S")
                    .becomes(axis.name(), pick(levels(axis)))));
        }
        flows.forEach(builder::flow);
        initials.forEach(builder::initial);
        model = builder.observe("cases", "c * onset")
                .observe("share", "I / (S + I)")
                .observe("lost", "death")
                .build();
    }

    static List<String> levels(Axis axis) {
        return List.copyOf(axis.sizes().keySet());
    }

    /** Some axes are large enough for loops, where a small model is written out. */
    private Axis axis(String name) {
        int size = random.nextInt(4) == 0 ? 6 : 2;
        Axis axis = Axis.of(
                name,
                IntStream.range(0, size).mapToObj(i -> name + i).toList(),
                random.doubles(size, 1, 3).toArray());
        return random.nextBoolean()
                ? axis
                : axis.withContacts(IntStream.range(0, size)
                        .mapToObj(row -> random.doubles(size, -0.3, 1.5)
                                .map(contacts -> Math.max(0, contacts))
                                .toArray())
                        .toArray(double[][]::new));
    }

    private Flow limited(Flow flow) {
        if (axes.isEmpty() || random.nextBoolean()) {
            return flow;
        }
        Axis axis = pick(axes);
        return flow.where(
                axis.name(),
                Stream.of(pick(levels(axis)), pick(levels(axis))).distinct().toArray(String[]::new));
    }

    /** Returns a formula that is positive and about 1. */
    private String factor(int depth) {
        if (depth == 0) {
            return pick(List.of(
                    "a",
                    "b",
                    "c",
                    "d",
                    "0.7",
                    "(1 + 0.1 * t)",
                    "(1 + S / N)",
                    "(sum(I) / 100)",
                    "exp(-b * t / 10)",
                    "(1 + (t > 2))",
                    axes.isEmpty() ? "weekday / 4" : "(1 + sum(E, " + pick(axes).name() + ") / 100)"));
        }
        return pick(List.of(
                        "(%s + %s)",
                        "(%s * %s)",
                        "(%s / (1 + %s))",
                        "sqrt(%s + %s)",
                        "log(2 + %s * %s)",
                        "(2 + sin(%s - %s))",
                        "(2 + cos(%s * %s))",
                        "(%s ^ tanh(%s))",
                        "exp(-%s / (1 + %s))",
                        "max(%s, 0.001 * %s)",
                        "min(%s, 50 + %s)",
                        "abs(-%s - %s)",
                        "if(t < 3, %s, %s)"))
                .formatted(factor(depth - 1), factor(depth - 1));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

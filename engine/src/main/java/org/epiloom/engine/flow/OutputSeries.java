package org.epiloom.engine.flow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Groups;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Symbols;
import org.epiloom.engine.whatif.WhatIfEffect;

/**
 * One series that can be read off a solve at the end of each period.
 *
 * @param isTotal whether it covers all groups
 */
record OutputSeries(String name, boolean isTotal, DoubleSupplier reading) {

    /** Returns the signals, the compartments and the new infections, each in total and by group. */
    static List<OutputSeries> all(Solver solver) {
        Declaration declaration = solver.program.declaration();
        Map<String, OutputSeries> gauges = new LinkedHashMap<>();
        add(gauges, declaration.emits(), declaration.groups(), solver.observed);
        add(gauges, declaration.compartments(), declaration.groups(), solver.simulation.state());
        int groups = declaration.groups().size();
        int[] infections = IntStream.range(0, declaration.flows().size())
                .filter(flow -> declaration
                        .transmission()
                        .infections()
                        .contains(declaration.flows().get(flow).name()))
                .toArray();
        if (infections.length > 0) {
            gauges.putIfAbsent(
                    WhatIfEffect.INFECTIONS,
                    new OutputSeries(WhatIfEffect.INFECTIONS, true, () -> Arrays.stream(infections)
                            .mapToDouble(flow -> Solver.sum(solver.moved, flow * groups, groups))
                            .sum()));
        }
        return List.copyOf(gauges.values());
    }

    private static void add(Map<String, OutputSeries> gauges, List<String> names, Groups groups, double[] live) {
        for (int i = 0; i < names.size(); i++) {
            int first = i * groups.size();
            gauges.putIfAbsent(
                    names.get(i), new OutputSeries(names.get(i), true, () -> Solver.sum(live, first, groups.size())));
            for (int group = 0; group < groups.names().size(); group++) {
                int cell = first + group;
                String name = Symbols.part(names.get(i), groups.names().get(group));
                gauges.putIfAbsent(name, new OutputSeries(name, false, () -> live[cell]));
            }
        }
    }
}

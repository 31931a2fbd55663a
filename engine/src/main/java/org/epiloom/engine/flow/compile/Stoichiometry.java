package org.epiloom.engine.flow.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Symbols;

/** Which compartments a model's flows join, after grouping. Number {@code i * groups + g} is the i-th of group g. */
public final class Stoichiometry {
    /** People. A compartment with no more than this has run dry. */
    public static final double EMPTY = 1e-9;

    private final Declaration declaration;
    private final int groups;
    private final int[] from;
    private final int[] to;
    private final int[][] inflows;
    private final int[][] outflows;
    private final boolean[] canRunDry;

    Stoichiometry(Declaration declaration) {
        this.declaration = declaration;
        groups = declaration.groups().size();
        from = ends(Flow::from);
        to = ends(Flow::to);
        inflows = byCompartment(to);
        outflows = byCompartment(from);
        canRunDry = new boolean[compartments()];
        for (int i = 0; i < canRunDry.length; i++) {
            canRunDry[i] = !Arrays.stream(outflows[i]).allMatch(this::isPerPerson);
        }
    }

    public int compartments() {
        return declaration.compartments().size() * groups;
    }

    public int flows() {
        return from.length;
    }

    public int from(int flow) {
        return from[flow];
    }

    public int to(int flow) {
        return to[flow];
    }

    public int[] inflows(int compartment) {
        return inflows[compartment];
    }

    public int[] outflows(int compartment) {
        return outflows[compartment];
    }

    public boolean isPerPerson(int flow) {
        return declaration.flows().get(flow / groups).perPerson();
    }

    /** Returns whether a flow given as a total, which need not slow down as people run out, leaves a compartment. */
    public boolean canRunDry(int compartment) {
        return canRunDry[compartment];
    }

    /** Returns the number of a compartment in the first group. */
    public int first(String compartment) {
        return declaration.compartments().indexOf(compartment) * groups;
    }

    public String name(int compartment) {
        return inGroup(declaration.compartments().get(compartment / groups), compartment);
    }

    public String flowName(int flow) {
        return inGroup(declaration.flows().get(flow / groups).name(), flow);
    }

    /** Adds to each compartment what the flows bring it, less what they take. */
    public void apply(double[] people, double[] state) {
        for (int flow = 0; flow < from.length; flow++) {
            if (from[flow] != FlowSystem.OUTSIDE) {
                state[from[flow]] -= people[flow];
            }
            if (to[flow] != FlowSystem.OUTSIDE) {
                state[to[flow]] += people[flow];
            }
        }
    }

    private String inGroup(String name, int number) {
        return groups == 1
                ? name
                : Symbols.part(name, declaration.groups().names().get(number % groups));
    }

    private int[] ends(Function<Flow, String> end) {
        Map<String, Integer> firsts = new HashMap<>();
        declaration.compartments().forEach(name -> firsts.put(name, firsts.size() * groups));
        int[] ends = new int[declaration.flows().size() * groups];
        for (int flow = 0; flow < ends.length; flow++) {
            Integer first = firsts.get(end.apply(declaration.flows().get(flow / groups)));
            ends[flow] = first == null ? FlowSystem.OUTSIDE : first + flow % groups;
        }
        return ends;
    }

    private int[][] byCompartment(int[] ends) {
        Map<Integer, List<Integer>> found =
                IntStream.range(0, ends.length).boxed().collect(Collectors.groupingBy(flow -> ends[flow]));
        int[][] flows = new int[compartments()][];
        Arrays.setAll(flows, i -> found.getOrDefault(i, List.of()).stream()
                .mapToInt(Integer::intValue)
                .toArray());
        return flows;
    }
}

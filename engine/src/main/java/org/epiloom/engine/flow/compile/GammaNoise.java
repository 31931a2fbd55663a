package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epiloom.api.flow.Flow;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.strata.Strata;

/**
 * The noise on one flow. Its strata and stages share one draw, unless its size differs between them. Each region has its own.
 *
 * @param sd the cell that holds its size
 * @param flows the numbers of the flows whose rates it multiplies
 */
public record GammaNoise(int sd, int[] flows) {
    /** Returns a flow's noises, and adds the assignment of their sizes to the constants. */
    static List<GammaNoise> of(
            Flow flow,
            Lowering lowering,
            Scope scope,
            Stoichiometry network,
            MemoryLayout layout,
            List<Assignment> constants) {
        Strata strata = scope.strata();
        Tensor size = lowering.constant(flow.noise().orElseThrow());
        int shape = size.shape() | strata.regions();
        Cells sizes = layout.allocate(strata.size(shape));
        constants.add(new Assignment(sizes, lowering.algebra.full(size, shape)));
        Map<Integer, List<Integer>> byCell = new TreeMap<>();
        for (Stoichiometry.Transition transition : network.transitions()) {
            for (int i = 0; transition.flow().name().equals(flow.name()) && i < transition.cells().length; i++) {
                byCell.computeIfAbsent(
                                strata.project(transition.cells()[i], scope.shape(flow), shape),
                                cell -> new ArrayList<>())
                        .add(transition.offset() + i);
            }
        }
        return byCell.entrySet().stream()
                .map(entry -> new GammaNoise(
                        sizes.offset() + entry.getKey(),
                        entry.getValue().stream().mapToInt(Integer::intValue).toArray()))
                .toList();
    }
}

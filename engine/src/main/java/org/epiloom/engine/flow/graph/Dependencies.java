package org.epiloom.engine.flow.graph;

import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.List;

/** Which cells of the memory can affect which others, through assignments that run any number of times. */
public final class Dependencies {
    private record Link(Cells target, BitSet reads) {}

    private final List<Link> links;

    public Dependencies(List<Assignment> assignments) {
        links = assignments.stream()
                .map(assignment -> new Link(assignment.target(), Graph.reads(List.of(assignment.value()))))
                .toList();
    }

    /** Returns some cells with all that they can affect. */
    public BitSet effects(BitSet causes) {
        BitSet reached = (BitSet) causes.clone();
        for (int before = -1; before != reached.cardinality(); ) {
            before = reached.cardinality();
            links.stream().filter(link -> link.reads().intersects(reached)).forEachOrdered(link -> link.target()
                    .mark(reached));
        }
        return reached;
    }

    /** Returns some cells with all that can affect them. */
    public BitSet causes(BitSet effects) {
        BitSet reached = (BitSet) effects.clone();
        for (int before = -1; before != reached.cardinality(); ) {
            before = reached.cardinality();
            Lists.reverse(links).stream()
                    .filter(link -> link.target().isAnyOf(reached))
                    .forEachOrdered(link -> reached.or(link.reads()));
        }
        return reached;
    }
}

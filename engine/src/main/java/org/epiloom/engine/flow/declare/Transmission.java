package org.epiloom.engine.flow.declare;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.model.FlowModel;

/**
 * How infection passes through a model, as the next-generation matrix needs to know it.
 *
 * @param infections the flows that are new infections; none if the model has none that can be found
 * @param infected the compartments on the way from a new infection to the next
 * @param susceptibleOrigin for each compartment that only infection leads to, where its people were infected from
 */
public record Transmission(List<String> infections, List<String> infected, Map<String, String> susceptibleOrigin) {
    /**
     * Unless they are named, infections are the flows that rise with another compartment, and whose people go on to
     * such a compartment.
     */
    static Transmission of(FlowModel model, Dependence dependence) {
        Map<String, Set<String>> drivers = new HashMap<>();
        for (Flow flow : model.flows()) {
            Set<String> others = new HashSet<>(dependence.risesWith(flow.rate()));
            others.retainAll(new HashSet<>(model.compartments()));
            others.remove(flow.from());
            drivers.put(flow.name(), others);
        }
        boolean named = !model.infections().isEmpty();
        List<Flow> infections = new ArrayList<>(model.flows());
        infections.removeIf(flow -> named
                ? !model.infections().contains(flow.name())
                : flow.from().isEmpty()
                        || flow.to().isEmpty()
                        || drivers.getOrDefault(flow.name(), Set.of()).isEmpty());
        while (true) {
            Course course = new Course(model.flows(), infections, drivers);
            Set<String> leading = course.leadingToInfection();
            if (named || !infections.removeIf(flow -> !leading.contains(flow.to()))) {
                return course.describe(model.compartments(), leading);
            }
        }
    }

    /** The ways from compartment to compartment other than by infection. Shedding into a reservoir is one. */
    private static final class Course {
        private final List<Flow> infections;
        private final Set<String> infectious = new HashSet<>();
        /** The infections that are caught from someone, as a relapse is not. */
        private final List<Flow> caught = new ArrayList<>();

        private final Map<String, Set<String>> onward = new HashMap<>();
        private final Map<String, Set<String>> backward = new HashMap<>();
        private final Map<String, Set<String>> moves = new HashMap<>();

        Course(List<Flow> flows, List<Flow> infections, Map<String, Set<String>> drivers) {
            this.infections = infections;
            Set<String> names = infections.stream().map(Flow::name).collect(Collectors.toSet());
            for (Flow flow : flows) {
                Set<String> driving = drivers.getOrDefault(flow.name(), Set.of());
                if (names.contains(flow.name())) {
                    infectious.addAll(driving);
                    if (!driving.isEmpty() && !flow.from().isEmpty()) {
                        caught.add(flow);
                    }
                } else if (!flow.to().isEmpty()) {
                    for (String source : flow.from().isEmpty() ? driving : Set.of(flow.from())) {
                        link(onward, source, flow.to());
                        link(backward, flow.to(), source);
                    }
                    link(moves, flow.from(), flow.to());
                }
            }
        }

        Set<String> leadingToInfection() {
            return reach(infectious, backward, Set.of());
        }

        Transmission describe(List<String> compartments, Set<String> leading) {
            Set<String> susceptible = infections.stream().map(Flow::from).collect(Collectors.toSet());
            Set<String> following = reach(infections.stream().map(Flow::to).toList(), onward, susceptible);
            Map<String, String> origins = new TreeMap<>();
            Set<String> exposed = caught.stream().map(Flow::from).collect(Collectors.toSet());
            for (Flow infection : caught) {
                reach(List.of(infection.to()), moves, exposed)
                        .forEach(later -> origins.putIfAbsent(later, infection.from()));
            }
            return new Transmission(
                    infections.stream().map(Flow::name).toList(),
                    compartments.stream()
                            .filter(name -> following.contains(name) && leading.contains(name))
                            .toList(),
                    origins);
        }

        private static void link(Map<String, Set<String>> links, String from, String to) {
            links.computeIfAbsent(from, name -> new HashSet<>()).add(to);
        }

        private static Set<String> reach(
                Collection<String> starts, Map<String, Set<String>> links, Set<String> barred) {
            Set<String> reached = new HashSet<>();
            Deque<String> open = new ArrayDeque<>(starts);
            while (!open.isEmpty()) {
                String next = open.pop();
                if (!next.isEmpty() && !barred.contains(next) && reached.add(next)) {
                    open.addAll(links.getOrDefault(next, Set.of()));
                }
            }
            return reached;
        }
    }
}

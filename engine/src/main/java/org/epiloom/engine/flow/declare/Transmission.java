package org.epiloom.engine.flow.declare;

import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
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
 * @param susceptibleOrigin for each compartment that only infection leads to, where its people were before any
 * @param drivers the names that the infections' rates rise with
 * @param delayedFlows the flows whose rates read the past of a flow
 * @param sumsStrata whether any rate has a sum over strata in it
 */
public record Transmission(
        List<String> infections,
        List<String> infected,
        Map<String, String> susceptibleOrigin,
        Set<String> drivers,
        List<String> delayedFlows,
        boolean sumsStrata) {
    /**
     * One way from a compartment to another. An end outside the model is empty text.
     *
     * @param drivers the other compartments that drive its rate
     * @param spontaneous whether people may take it while those are empty
     */
    private record Route(String flow, String from, String to, Set<String> drivers, boolean spontaneous) {}

    /**
     * Unless they are named, infections are the flows that rise with another compartment, and whose people go on to
     * such a compartment.
     */
    static Transmission of(FlowModel model, String rest, Dependence dependence) {
        Set<String> compartments = new HashSet<>(model.compartments());
        Set<String> flows = model.flows().stream().map(Flow::name).collect(Collectors.toSet());
        List<Route> routes = new ArrayList<>();
        for (Flow flow : model.flows()) {
            for (String from : flow.sources().isEmpty() ? List.of("") : flow.sources()) {
                Set<String> drivers = dependence.drivers(flow.rate(), Sets.difference(compartments, Set.of(from)));
                if (!flow.to().isEmpty() && !flow.to().equals(from)) {
                    routes.add(new Route(
                            flow.name(), from, flow.to(), drivers, !dependence.vanishesWithout(flow.rate(), drivers)));
                }
            }
        }
        boolean named = !model.infections().isEmpty();
        Set<Route> infections = new LinkedHashSet<>(routes);
        infections.removeIf(route -> named
                ? !model.infections().contains(route.flow())
                : route.from().isEmpty() || route.drivers().isEmpty());
        if (!named) {
            Set<String> infectious = infections.stream()
                    .flatMap(route -> route.drivers().stream())
                    .collect(Collectors.toSet());
            Set<String> latent = Sets.difference(latent(routes, infections, infectious), Set.of(rest));
            // Where infection also comes from outside, a true reinfection is spontaneous too.
            boolean imported =
                    infections.stream().anyMatch(route -> route.spontaneous() && !latent.contains(route.from()));
            infections.removeIf(route -> route.spontaneous()
                    && latent.contains(route.from())
                    && (!imported || infectious.contains(route.to())));
        }
        while (true) {
            Course course = new Course(routes, infections);
            Set<String> leading = course.leadingToInfection();
            if (named || !infections.removeIf(route -> !leading.contains(route.to()))) {
                List<String> names =
                        infections.stream().map(Route::flow).distinct().toList();
                Set<String> susceptible = course.susceptible(model.compartments(), rest);
                Set<String> following = reach(infections.stream().map(Route::to).toList(), course.onward, susceptible);
                return new Transmission(
                        names,
                        model.compartments().stream()
                                .filter(name -> following.contains(name) && leading.contains(name))
                                .toList(),
                        course.origins(model.compartments(), susceptible),
                        model.flows().stream()
                                .filter(flow -> names.contains(flow.name()))
                                .flatMap(flow -> dependence.risesWith(flow.rate()).stream())
                                .collect(Collectors.toSet()),
                        model.flows().stream()
                                .filter(flow -> dependence.risesWith(flow.rate()).stream()
                                        .anyMatch(flows::contains))
                                .map(Flow::name)
                                .toList(),
                        model.flows().stream().anyMatch(flow -> dependence.sums(flow.rate())));
            }
        }
    }

    /**
     * Returns where the infected are before they first infect. A way out of there that others only hasten, as reinfection
     * hastens tuberculosis, is the course of the first infection.
     */
    private static Set<String> latent(List<Route> routes, Set<Route> infections, Set<String> infectious) {
        Map<String, Set<String>> links = new HashMap<>();
        routes.forEach(route -> link(links, route.from(), route.to()));
        return infections.stream()
                .flatMap(route ->
                        reach(List.of(route.to()), links, Sets.union(infectious, Set.of(route.from()))).stream())
                .collect(Collectors.toSet());
    }

    /** The ways from compartment to compartment other than by infection. Shedding into a reservoir is one. */
    private static final class Course {
        private final Set<String> infectious = new HashSet<>();
        private final Set<String> targets = new HashSet<>();
        private final Set<String> born = new HashSet<>();

        /** The infections that are caught from someone, as a relapse is not. */
        private final List<Route> caught = new ArrayList<>();

        private final Map<String, Set<String>> onward = new HashMap<>();
        private final Map<String, Set<String>> backward = new HashMap<>();
        private final Map<String, Set<String>> moves = new HashMap<>();
        private final Map<String, Set<String>> anyWay = new HashMap<>();

        Course(List<Route> routes, Set<Route> infections) {
            for (Route route : routes) {
                link(anyWay, route.from(), route.to());
                if (infections.contains(route)) {
                    infectious.addAll(route.drivers());
                    targets.add(route.to());
                    if (!route.drivers().isEmpty() && !route.from().isEmpty()) {
                        caught.add(route);
                    }
                } else {
                    for (String source : route.from().isEmpty() ? route.drivers() : Set.of(route.from())) {
                        link(onward, source, route.to());
                        link(backward, route.to(), source);
                    }
                    link(moves, route.from(), route.to());
                    born.add(route.from().isEmpty() ? route.to() : "");
                }
            }
        }

        Set<String> leadingToInfection() {
            return reach(infectious, backward, Set.of());
        }

        /**
         * Returns where people who were never infected can be infected from. The latent and the recovered may be infected
         * again, but are not among these. Where the flows go round in a circle, it begins with the rest of the population,
         * with births, or else with the first compartment that is declared.
         */
        Set<String> susceptible(List<String> compartments, String rest) {
            Set<String> exposed = caught.stream().map(Route::from).collect(Collectors.toSet());
            Set<String> afterInfection = reach(targets, moves, Set.of());
            List<String> roots = compartments.stream()
                    .filter(name -> name.equals(rest)
                            || (exposed.contains(name) && (born.contains(name) || !afterInfection.contains(name))))
                    .collect(Collectors.toCollection(ArrayList::new));
            for (String name : compartments) {
                if (exposed.contains(name)
                        && !targets.contains(name)
                        && !reach(roots, anyWay, Set.of()).contains(name)) {
                    roots.add(name);
                }
            }
            exposed.retainAll(reach(roots, moves, targets));
            return exposed;
        }

        Map<String, String> origins(List<String> compartments, Set<String> susceptible) {
            Map<String, String> origins = new TreeMap<>();
            for (String origin :
                    compartments.stream().filter(susceptible::contains).toList()) {
                List<String> entered = caught.stream()
                        .filter(route -> route.from().equals(origin))
                        .map(Route::to)
                        .toList();
                reach(entered, anyWay, susceptible).forEach(later -> origins.putIfAbsent(later, origin));
            }
            return origins;
        }
    }

    private static void link(Map<String, Set<String>> links, String from, String to) {
        links.computeIfAbsent(from, name -> new HashSet<>()).add(to);
    }

    private static Set<String> reach(Collection<String> starts, Map<String, Set<String>> links, Set<String> barred) {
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

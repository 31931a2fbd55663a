package org.epiloom.engine.study;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.declare.Declaration;

/** A list or a matrix without names follows the order of the run's regions, which must be the one that its writer had in mind. */
final class RegionOrder {
    private static final int MOST_SHOWN = 8;

    private RegionOrder() {}

    static void check(FlowModel model, Declaration declaration, ModelSetting setting, Problems problems) {
        List<String> regions = setting.regions();
        List<String> written = setting.question().writtenRegions();
        if (regions.size() < 2 || regions.equals(written)) {
            return;
        }
        BiConsumer<Position, String> report = (position, subject) -> {
            Position place = position.file().isEmpty() ? setting.position() : position;
            if (written.isEmpty()) {
                problems.warning(
                        place,
                        subject + " names no regions, so it is read in alphabetical order: " + shown(regions)
                                + ". List them in your own order under 'regions', or give their names here");
            } else {
                problems.error(
                        place,
                        subject + " names no regions, and their order is unclear: " + shown(written)
                                + " under 'population', but " + shown(regions)
                                + " in the run. Say which you mean, as in regions: "
                                + shown(written));
            }
        };
        declaration.unnamed().forEach(position -> report.accept(position, "this list"));
        model.strata().stream()
                .filter(axis -> axis.isRegions() && !axis.contactRows().isEmpty())
                .forEach(axis -> report.accept(Position.NONE, "the matrix of contacts"));
    }

    private static String shown(List<String> regions) {
        return regions.stream()
                .limit(MOST_SHOWN)
                .collect(Collectors.joining(", ", "[", regions.size() > MOST_SHOWN ? ", ...]" : "]"));
    }
}

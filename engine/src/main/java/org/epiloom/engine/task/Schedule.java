package org.epiloom.engine.task;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.Setting;
import org.epiloom.engine.plugin.PluginFaults;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/** The origins at which each model is needed: the scenario's own, and those that later stages look back to. */
final class Schedule {
    /** An earlier fit on fewer weeks or months than this, and on under half of today's, says little about today's errors. */
    private static final int ENOUGH_WEEKS = 4;

    private final Study study;
    private final Map<String, List<Integer>> lookBacks = new HashMap<>();
    private final Map<String, SortedSet<LocalDate>> finished = new HashMap<>();
    private final Map<String, SortedSet<LocalDate>> fitted = new HashMap<>();

    Schedule(Study study) {
        this.study = study;
        for (ConfiguredModel model : study.models()) {
            lookBacks.put(model.name(), lookBack(model));
            finished(model).addAll(study.origins());
        }
        List<ConfiguredModel> lastFirst = new ArrayList<>(study.models());
        Collections.reverse(lastFirst);
        for (ConfiguredModel combiner : lastFirst) {
            for (String member : combiner.members()) {
                finished(study.model(member)).addAll(withEarlier(combiner));
                finished(study.model(member)).removeIf(origin -> window(study.model(member), origin) < 1);
            }
        }
        study.models().stream().filter(model -> !model.isCombiner()).forEach(model -> fitted(model)
                .addAll(withEarlier(model)));
        for (ConfiguredModel model : study.models()) {
            for (ConfiguredModel source : SamplePaths.sources(study, model)) {
                study.origins()
                        .forEach(origin -> fitted(source).addAll(earlier(source, origin, SamplePaths.lookBack(study))));
            }
        }
    }

    /** Returns the origins at which a model's forecast is needed with its quantiles. */
    SortedSet<LocalDate> finished(ConfiguredModel model) {
        return finished.computeIfAbsent(model.name(), name -> new TreeSet<>());
    }

    /** Returns the origins at which a model is fitted. */
    SortedSet<LocalDate> fitted(ConfiguredModel model) {
        return fitted.computeIfAbsent(model.name(), name -> new TreeSet<>());
    }

    SortedSet<LocalDate> origins() {
        return Stream.concat(fitted.values().stream(), finished.values().stream())
                .flatMap(Set::stream)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the origins that a model's calibration or combination looks back to, oldest first. */
    List<LocalDate> earlier(ConfiguredModel model, LocalDate origin) {
        return earlier(model, origin, lookBacks.getOrDefault(model.name(), List.of()));
    }

    /** Returns the origins that lie some numbers of periods back and at which the model has enough data, oldest first. */
    List<LocalDate> earlier(ConfiguredModel model, LocalDate origin, List<Integer> lookBack) {
        int enough = Math.min(
                (window(model, origin) + 1) / 2,
                ENOUGH_WEEKS * study.data().period().perWeek());
        return lookBack.stream()
                .map(periods -> study.data().period().plus(origin, -periods))
                .filter(date -> window(model, date) >= enough)
                .sorted()
                .toList();
    }

    /** Returns the earliest origin that any task after this origin can look back to. */
    LocalDate reach(LocalDate origin) {
        return study.data()
                .period()
                .plus(
                        origin,
                        -lookBacks.values().stream()
                                .flatMap(List::stream)
                                .max(Integer::compare)
                                .orElse(0));
    }

    private List<LocalDate> withEarlier(ConfiguredModel model) {
        return finished(model).stream()
                .flatMap(origin -> Stream.concat(Stream.of(origin), earlier(model, origin).stream()))
                .toList();
    }

    private int window(ConfiguredModel model, LocalDate origin) {
        return model.training().size(study.data(), origin);
    }

    /** Only positive counts pass, so that no plugin can ask for an origin after its own. */
    private static List<Integer> lookBack(ConfiguredModel model) {
        Setting setting = model.specification().setting();
        List<Integer> asked = PluginFaults.guard(
                model.plugins().get(0),
                setting.position(),
                () -> model.specification().model() instanceof Combiner combiner
                        ? combiner.lookBack(setting)
                        : model.uncertainty()
                                .map(method -> method.lookBack(setting))
                                .orElse(List.of()));
        return asked.stream().filter(periods -> periods > 0).distinct().toList();
    }
}

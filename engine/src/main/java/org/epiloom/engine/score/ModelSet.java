package org.epiloom.engine.score;

import java.util.List;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/**
 * The models that are compared. Everything in this package knows a model by its index here.
 *
 * @param baseline the baseline's index, or -1
 */
record ModelSet(List<String> names, int baseline) {
    static ModelSet of(Study study) {
        List<String> names = study.models().stream().map(ConfiguredModel::name).toList();
        return new ModelSet(names, names.indexOf(study.baseline()));
    }

    int size() {
        return names.size();
    }

    String name(int model) {
        return names.get(model);
    }
}

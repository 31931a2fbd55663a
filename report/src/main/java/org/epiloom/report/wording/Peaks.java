package org.epiloom.report.wording;

import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.whatif.Peak;
import org.epiloom.engine.whatif.WhatIfEffect;

/** Whether a run has a peak to speak of. A curve that only rises or only falls has a highest value, but no peak. */
public record Peaks(Study study, ConfiguredModel model) {
    /** The finding that says how many days later a what-if peaks. */
    public static final String SHIFT = "peak_shift_days";

    /** Returns the signal whose peak the model reports. */
    public String signal() {
        List<String> emits = model.specification().emits();
        String target = study.question().target();
        return emits.contains(target) ? target : emits.isEmpty() ? WhatIfEffect.INFECTIONS : emits.get(0);
    }

    /** Returns whether a what-if's shift is from one peak to another. */
    public boolean isShifted(Forecast unchanged, Forecast changed) {
        return Stream.of(unchanged, changed)
                .map(run -> run.curve(signal()))
                .allMatch(curve -> curve.length == 0
                        || Peak.of(curve, study.question().period()).isInside());
    }

    /** Returns a what-if's finding in words. */
    public String value(String name, Finding finding, Forecast unchanged, Forecast changed) {
        return name.equals(SHIFT) && !isShifted(unchanged, changed) ? "no peak" : FindingLabels.value(name, finding);
    }
}

package org.epiloom.engine.study;

import java.util.List;
import java.util.Map;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Position;

/** The scenario's question as it is put to one model. */
record ModelSetting(String name, Position position, ForecastSpecification question) implements Setting {
    @Override
    public Period period() {
        return question.period();
    }

    @Override
    public List<String> regions() {
        return question.regions();
    }

    @Override
    public Map<String, Series.Kind> signals() {
        return question.signals();
    }

    @Override
    public String target() {
        return question.target();
    }

    @Override
    public int horizon() {
        return question.horizon();
    }

    @Override
    public List<Double> levels() {
        return question.levels();
    }

    @Override
    public int samples() {
        return question.samples();
    }
}

package org.epiloom.engine.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.epiloom.api.data.History;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.WhatIf;
import org.jspecify.annotations.Nullable;

/** What a model is handed for one fit. It remembers the model's first search, which is taken to be the fit. */
final class FitSession implements FitContext {
    private final FitSpecification specification;
    private final History history;
    private final long seed;
    private final boolean wantsCurves;
    private final WhatIf whatIf;
    private final RandomGenerator random;
    /** Kept apart, so that a model draws the same numbers whether or not it was fitted first. */
    private final RandomGenerator searchRandom;

    private @Nullable Minimisation first;

    FitSession(FitSpecification specification, History history, long seed, boolean wantsCurves, WhatIf whatIf) {
        this.specification = specification;
        this.history = history;
        this.seed = seed;
        this.wantsCurves = wantsCurves;
        this.whatIf = whatIf;
        this.random = new SplittableRandom(seed);
        this.searchRandom = new SplittableRandom(~seed);
    }

    FitSession under(WhatIf change) {
        return new FitSession(specification, history, seed, wantsCurves, change);
    }

    FitSpecification specification() {
        return specification;
    }

    long seed() {
        return seed;
    }

    Optional<Minimisation> firstSearch() {
        return Optional.ofNullable(first);
    }

    Minimisation search(Residuals residuals, Residuals predictions) {
        Minimisation search = Minimisation.run(
                specification.parameters(), residuals, predictions, specification.fitter(), searchRandom);
        first = first == null ? search : first;
        return search;
    }

    @Override
    public Optimum minimise(Residuals residuals) {
        return search(residuals, residuals).optimum();
    }

    @Override
    public Setting setting() {
        return specification.setting();
    }

    @Override
    public History history() {
        return history;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public List<Parameter> parameters() {
        return specification.parameters();
    }

    @Override
    public OptionalDouble initial(String compartment) {
        Double value = specification.initial().get(compartment);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public boolean wantsCurves() {
        return wantsCurves;
    }

    @Override
    public WhatIf whatIf() {
        return whatIf;
    }
}

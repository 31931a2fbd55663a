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
final class Attempt implements FitContext {
    private final Recipe recipe;
    private final History history;
    private final long seed;
    private final boolean wantsCurves;
    private final WhatIf whatIf;
    private final RandomGenerator random;
    /** Kept apart, so that a model draws the same numbers whether or not it was fitted first. */
    private final RandomGenerator searchRandom;

    private @Nullable Minimisation first;

    Attempt(Recipe recipe, History history, long seed, boolean wantsCurves, WhatIf whatIf) {
        this.recipe = recipe;
        this.history = history;
        this.seed = seed;
        this.wantsCurves = wantsCurves;
        this.whatIf = whatIf;
        this.random = new SplittableRandom(seed);
        this.searchRandom = new SplittableRandom(~seed);
    }

    Attempt under(WhatIf change) {
        return new Attempt(recipe, history, seed, wantsCurves, change);
    }

    Recipe recipe() {
        return recipe;
    }

    long seed() {
        return seed;
    }

    Optional<Minimisation> firstSearch() {
        return Optional.ofNullable(first);
    }

    Minimisation search(Residuals residuals, Residuals predictions) {
        Minimisation search =
                Minimisation.run(recipe.parameters(), residuals, predictions, recipe.fitter(), searchRandom);
        first = first == null ? search : first;
        return search;
    }

    @Override
    public Optimum minimise(Residuals residuals) {
        return search(residuals, residuals).optimum();
    }

    @Override
    public Setting setting() {
        return recipe.setting();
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
        return recipe.parameters();
    }

    @Override
    public OptionalDouble initial(String compartment) {
        Double value = recipe.initial().get(compartment);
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

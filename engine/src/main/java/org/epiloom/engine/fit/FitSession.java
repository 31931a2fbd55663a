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
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.WhatIf;
import org.jspecify.annotations.Nullable;

/** What a model is handed for one fit. It remembers the model's first search, which is taken to be the fit. */
public final class FitSession implements FitContext {
    private final FitSpecification specification;
    private final ModelWindow window;
    private final long seed;
    private final boolean wantsCurves;
    private final WhatIf whatIf;
    private final RandomGenerator random;

    /** Kept apart, so that a model draws the same numbers whether or not it was fitted first. */
    private final RandomGenerator searchRandom;

    private @Nullable Minimisation first;

    private FitSession(
            FitSpecification specification, ModelWindow window, long seed, boolean wantsCurves, WhatIf whatIf) {
        this.specification = specification;
        this.window = window;
        this.seed = seed;
        this.wantsCurves = wantsCurves;
        this.whatIf = whatIf;
        this.random = new SplittableRandom(seed);
        this.searchRandom = new SplittableRandom(~seed);
    }

    /** Takes a history as it is. */
    FitSession(FitSpecification specification, History history, long seed, boolean wantsCurves) {
        this(specification, new ModelWindow(history, 0, 0), seed, wantsCurves, WhatIf.NONE);
    }

    /** Returns a session whose history begins at the model's own t = 0. */
    public static FitSession of(FitSpecification specification, History history, long seed, boolean wantsCurves) {
        return new FitSession(specification, ModelWindow.of(specification, history), seed, wantsCurves, WhatIf.NONE);
    }

    public FitSession under(WhatIf change) {
        return new FitSession(specification, window, seed, wantsCurves, change);
    }

    /** Returns a session with the same window, for other parameters or data. */
    FitSession on(FitSpecification other, History history, boolean curves) {
        return new FitSession(
                other, new ModelWindow(history, window.delay(), window.firstFitted()), seed, curves, WhatIf.NONE);
    }

    /** Returns the forecasts with their curves beginning where the run's do. */
    public List<Forecast> aligned(List<Forecast> forecasts) {
        return forecasts.stream().map(window::aligned).toList();
    }

    public FitSpecification specification() {
        return specification;
    }

    /** Returns the first step whose reports are fitted. */
    int firstFitted() {
        return window.firstFitted();
    }

    /** Returns the number of steps in a curve. */
    public int steps() {
        return history().windowSize() + setting().horizon();
    }

    long seed() {
        return seed;
    }

    Optional<Minimisation> firstSearch() {
        return Optional.ofNullable(first);
    }

    RandomGenerator searchRandom() {
        return searchRandom;
    }

    @Override
    public Optimum minimise(Residuals residuals) {
        Minimisation search = Minimisation.run(
                parameters(),
                residuals,
                Influence.probed(parameters(), residuals),
                specification.fitter(),
                searchRandom);
        first = first == null ? search : first;
        return search.optimum();
    }

    @Override
    public Setting setting() {
        return specification.setting();
    }

    @Override
    public History history() {
        return window.history();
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

package org.epiloom.api;

import java.util.function.Function;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Options;

/**
 * Something that a scenario can name: its description, and how to make it from options.
 *
 * @param <T> the kind of thing made, such as {@link Model}
 */
public final class Plugin<T> {
    private final Description description;
    private final Function<Options, ? extends T> factory;

    private Plugin(Description description, Function<Options, ? extends T> factory) {
        this.description = description;
        this.factory = factory;
    }

    /** Returns a plugin. The factory throws {@link InvalidInputException} for options that it cannot accept. */
    public static <T> Plugin<T> of(Description.Builder description, Function<Options, ? extends T> factory) {
        return new Plugin<>(description.build(), factory);
    }

    /** Returns the plugin's account of itself. */
    public Description description() {
        return description;
    }

    /** Makes the thing, once for each place where a scenario names it. */
    public T create(Options options) {
        return factory.apply(options);
    }
}

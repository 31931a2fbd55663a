package org.epiloom.api.option;

import java.util.Optional;

/** The options that a scenario gave one plugin. Their names and types are checked before the plugin sees them. */
public final class Options {
    /** No options set: every one has its default. */
    public static final Options DEFAULTS = of(Node.Mapping.EMPTY);

    private final Node.Mapping given;

    private Options(Node.Mapping given) {
        this.given = given;
    }

    /** Returns the options in a mapping. */
    public static Options of(Node.Mapping given) {
        return new Options(given);
    }

    /** Returns the value given, or else the default, if there is either. */
    public <T> Optional<T> find(Option<T> option) {
        return given.find(option.name()).map(option::read).or(option::defaultValue);
    }

    /** Returns the value given, or else the default, and refuses the scenario if there is neither. */
    public <T> T get(Option<T> option) {
        return find(option)
                .orElseThrow(() -> new InvalidInputException(
                        given.position(), "the key '" + option.name() + "' is missing. " + option.help()));
    }

    /** Returns where an option was set, or else where the plugin was named. */
    public Position position(Option<?> option) {
        return given.find(option.name()).map(Node::position).orElse(given.position());
    }

    /** Returns where the plugin was named. */
    public Position position() {
        return given.position();
    }
}

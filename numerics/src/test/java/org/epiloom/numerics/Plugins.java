package org.epiloom.numerics;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Options;

/** Makes this module's plugins as a scenario would. */
public final class Plugins {
    private Plugins() {}

    /** Takes an id and its options, as in {@code rk4 step=0.25}. */
    public static <T> T create(List<Plugin<T>> plugins, String choice) {
        String[] words = choice.split(" ", -1);
        Node.Mapping options = Node.Mapping.EMPTY;
        for (int i = 1; i < words.length; i++) {
            String[] pair = words[i].split("=", -1);
            options = options.with(pair[0], pair[1]);
        }
        return plugins.stream()
                .filter(plugin -> plugin.description().id().equals(words[0]))
                .findFirst()
                .orElseThrow()
                .create(Options.of(options));
    }
}

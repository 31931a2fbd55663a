package org.epiloom.data.source;

import java.util.Locale;
import org.epiloom.api.option.Node;

/** What happens to rows that share a region and date: the key {@code combine}. */
enum Combine {
    /** They are an error. */
    NEVER,
    /** They are added up. */
    SUM,
    /** They must agree, and count once. */
    SAME;

    static Combine read(Node.Mapping keys) {
        return keys.find("combine")
                .map(node -> valueOf(
                        node.asChoice("way to combine", Source.COMBINATIONS).toUpperCase(Locale.ROOT)))
                .orElse(NEVER);
    }
}

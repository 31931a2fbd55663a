package org.epiloom.data.source;

import java.util.Locale;
import org.epiloom.api.option.Node;

/** How a table is laid out: the values of the key {@code layout}. */
enum Layout {
    /** A row for each region and date. */
    LONG,
    /** A column for each date. */
    WIDE,
    /** A row for each case. */
    CASES,
    /** A column for each region. */
    REGIONS;

    static Layout read(Node.Mapping keys) {
        return keys.find("layout")
                .map(node -> valueOf(node.asChoice("layout", Source.LAYOUTS).toUpperCase(Locale.ROOT)))
                .orElse(LONG);
    }
}

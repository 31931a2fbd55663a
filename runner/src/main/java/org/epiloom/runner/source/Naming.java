package org.epiloom.runner.source;

import java.util.function.Predicate;

/**
 * What a public layout knows of its places.
 *
 * @param shortest whether a place goes by its first column alone, where no other place shares that name
 * @param code the column that tells a sum of places, such as "World", from a place; empty if there is none
 */
record Naming(boolean shortest, String code, Predicate<String> isAggregate) {
    static final Naming PLAIN = new Naming(false, "", code -> false);
}

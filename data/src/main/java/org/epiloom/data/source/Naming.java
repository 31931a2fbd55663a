package org.epiloom.data.source;

import java.util.function.BiPredicate;

/**
 * What a public layout knows of its places.
 *
 * @param shortest whether a place goes by its first column alone, where no other place shares that name
 * @param code the column of a place's code; empty if there is none
 * @param isAggregate tells a sum of places, such as "World", by its name and code
 * @param isPart tells the places that such a sum is made of. Beside any other place it is no sum, but a peer
 */
record Naming(
        boolean shortest, String code, BiPredicate<String, String> isAggregate, BiPredicate<String, String> isPart) {
    static final Naming PLAIN = new Naming(false, "", (name, code) -> false);
    static final Naming SHORTEST = new Naming(true, "", PLAIN.isAggregate());

    Naming(boolean shortest, String code, BiPredicate<String, String> isAggregate) {
        this(shortest, code, isAggregate, (anyName, anyCode) -> true);
    }
}

package org.epiloom.data.profile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The values of a column that divides a count, or the names of columns that do, and what their spelling shows. */
public record Levels(List<String> names) {
    private static final int MOST_WORDS_IN_TOTAL = 4;

    /** Returns whether most are ranges of age. */
    public boolean areAges() {
        return bands().size() > 1 && 2 * bands().size() >= names.size();
    }

    /** Returns whether all are sexes, but for a total and an unknown rest. */
    public boolean areSexes() {
        long sexes = names.stream().filter(Vocabulary.SEXES::is).count();
        return sexes > 1 && names.stream().filter(name -> !isRest(name)).count() <= sexes + 1;
    }

    /** Returns whether the spelling proves that nobody is counted in two levels. */
    public boolean areDisjoint() {
        List<String> parts = names.stream().filter(name -> !isRest(name)).toList();
        return !parts.isEmpty()
                && (parts.stream().allMatch(Vocabulary.SEXES::is) || (bands().size() == parts.size() && !overlap()));
    }

    /** Returns whether the spelling proves that some people are counted in two levels, as in 65+ and 80+, or 0-4 and male. */
    public boolean overlap() {
        List<AgeBand> bands = bands();
        return IntStream.range(0, bands.size())
                        .anyMatch(i -> bands.subList(0, i).stream().anyMatch(bands.get(i)::overlaps))
                || (!bands.isEmpty() && names.stream().anyMatch(Vocabulary.SEXES::is));
    }

    /** Returns the only level that is named as a total, or whose ages cover all the others'. */
    public OptionalInt namedTotal() {
        List<AgeBand> bands = bands();
        int[] found = IntStream.range(0, names.size())
                .filter(i -> isTotal(names.get(i))
                        || AgeBand.of(names.get(i))
                                .filter(band -> band.from() == 0
                                        && bands.size() > 1
                                        && bands.stream().allMatch(band::covers))
                                .isPresent())
                .toArray();
        return found.length == 1 ? OptionalInt.of(found[0]) : OptionalInt.empty();
    }

    /** "All ages" is a total. "All other ages" and "Total 65+" are not. */
    public static boolean isTotal(String name) {
        return Vocabulary.TOTAL.isIn(name)
                && Vocabulary.words(name).split(" ", -1).length <= MOST_WORDS_IN_TOTAL
                && !Vocabulary.UNKNOWN.isIn(name)
                && AgeBand.of(name).isEmpty();
    }

    private static boolean isRest(String name) {
        return Vocabulary.UNKNOWN.isIn(name) && AgeBand.of(name).isEmpty();
    }

    private List<AgeBand> bands() {
        return names.stream().map(AgeBand::of).flatMap(Optional::stream).toList();
    }
}

package org.epiloom.data.profile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The values of a column that divides a count, or the names of columns that do, and what their spelling shows. */
public record Levels(List<String> names) {
    private static final int MOST_WORDS_IN_TOTAL = 4;
    private static final int MOST_BESIDE_SEXES = 10;
    private static final int MOST_LETTERS = 3;

    /** Returns whether most are groups or ranges of age. */
    public boolean areAges() {
        long ages = bands().size()
                + names.stream().filter(Vocabulary.AGE_GROUPS::is).count();
        return ages > 1 && 2 * ages >= names.size();
    }

    /** Returns whether some are sexes, and few are anything else. In most languages, M and another letter are. */
    public boolean areSexes() {
        long sexes = names.stream().filter(Vocabulary.SEXES::is).count();
        return sexes > 1
                ? names.size() <= MOST_BESIDE_SEXES || areAges()
                : names.size() <= MOST_LETTERS
                        && names.stream().anyMatch("m"::equalsIgnoreCase)
                        && names.stream().allMatch(name -> name.length() == 1 || isRest(name) || isTotal(name));
    }

    /** Returns whether the spelling proves that nobody is counted in two levels. */
    public boolean areDisjoint() {
        List<String> parts = names.stream().filter(name -> !isRest(name)).toList();
        return !parts.isEmpty()
                && ((areSexes() && parts.size() <= 2 && parts.stream().noneMatch(Levels::isTotal))
                        || parts.stream().allMatch(Vocabulary.AGE_GROUPS::is)
                        || (bands().size() == parts.size() && !overlap()));
    }

    /** Returns whether the spelling proves that some people are counted in two levels, as in 65+ and 80+, or 0-4 and male. */
    public boolean overlap() {
        List<AgeBand> bands = bands();
        return IntStream.range(0, bands.size())
                        .anyMatch(i -> bands.subList(0, i).stream().anyMatch(bands.get(i)::overlaps))
                || (areSexes()
                        && names.stream()
                                        .filter(name -> !Vocabulary.SEXES.is(name) && !isRest(name) && !isTotal(name))
                                        .count()
                                > 1);
    }

    /** Returns the levels whose ages no other level covers, as 65+ covers 80+. */
    public Levels widest() {
        List<AgeBand> bands = bands();
        return new Levels(names.stream()
                .filter(name -> AgeBand.of(name)
                        .filter(band -> bands.stream().anyMatch(other -> !other.equals(band) && other.covers(band)))
                        .isEmpty())
                .toList());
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
        return (name.isEmpty() || Vocabulary.UNKNOWN.isIn(name))
                && AgeBand.of(name).isEmpty();
    }

    private List<AgeBand> bands() {
        return names.stream().map(AgeBand::of).flatMap(Optional::stream).toList();
    }
}

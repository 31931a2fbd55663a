package org.epiloom.data.guess;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.data.UsState;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.table.Header;

/** Recognises the names of places: countries, US states, and such as "North" or "Ward 7". */
final class Toponyms {
    private static final Set<String> COUNTRIES = Stream.of("en", "fr", "es", "pt", "de")
            .map(Locale::forLanguageTag)
            .flatMap(language -> Arrays.stream(Locale.getISOCountries())
                    .map(code -> new Locale.Builder().setRegion(code).build().getDisplayCountry(language)))
            .map(Header::key)
            .collect(Collectors.toUnmodifiableSet());

    private Toponyms() {}

    /** Returns whether there are several names, and most are places'. */
    static boolean areMost(Collection<String> names) {
        long places = names.stream().filter(Toponyms::isPlace).count();
        return places > 1 && 2 * places > names.size();
    }

    private static boolean isPlace(String name) {
        return name.chars().anyMatch(Character::isLetter)
                && Vocabulary.signal(name).isEmpty()
                && (Vocabulary.COMPASS.isIn(name)
                        || Vocabulary.PLACE.isIn(name)
                        || UsState.called(name).isPresent()
                        || COUNTRIES.contains(Header.key(name)));
    }
}

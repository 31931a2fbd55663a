package org.epiloom.data.source;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.epiloom.data.hub.HubTargets;

/** Names signals after the words that a file uses for them. */
public final class SignalNames {
    /** In order of precedence, since "fatal cases" are deaths and "active cases" are not new. */
    private static final List<Map.Entry<String, Pattern>> STANDARD = List.of(
            words("deaths", "death|dead|died|fatal|deces|deced|fallec|muert|obito|todes|tote|anzahltot"),
            words("recoveries", "recover|recuper|guarit|gueri|genes|geheilt|cured"),
            words("admissions", "admission|admit|hosp(?!itali[sz]ed)"),
            words("active", "activ|aktiv|attiv|in_bed"),
            words("cases", "case|confirm|positiv|infect|inciden|fa[e]?lle|caso|casi|(^|_)cas($|_)|ilitotal"));

    private SignalNames() {}

    private static Map.Entry<String, Pattern> words(String signal, String stems) {
        return Map.entry(signal, Pattern.compile(stems));
    }

    /** Returns the standard signal that some words stand for. */
    public static Optional<String> standard(String words) {
        String plain = plain(words);
        return STANDARD.stream()
                .filter(entry -> entry.getValue().matcher(plain).find())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Returns the name for one of a hub's targets: the standard one, unless another of them would have it too. */
    public static String ofTarget(String target, List<String> all) {
        String name = ofTarget(target);
        return all.stream().filter(other -> ofTarget(other).equals(name)).count() > 1 ? plain(target) : name;
    }

    private static String ofTarget(String target) {
        return standard(target)
                .filter(name -> !HubTargets.kind(target).equals("current"))
                .orElse(plain(target));
    }

    /** Returns words as a name that an expression can use. */
    public static String plain(String words) {
        String name = Normalizer.normalize(words, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        return name.isEmpty() ? "value" : Character.isDigit(name.charAt(0)) ? "value_" + name : name;
    }
}

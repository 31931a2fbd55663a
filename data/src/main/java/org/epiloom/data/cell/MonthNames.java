package org.epiloom.data.cell;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The names of months and weekdays, whole or shortened. */
public final class MonthNames {
    /** English, German, French, Spanish, Italian, Portuguese and Dutch, without accents. */
    private static final List<String> MONTHS = List.of(
            "january januar janner janvier enero gennaio janeiro januari",
            "february februar fevrier febrero febbraio fevereiro februari",
            "march marz mrz mars marzo marco maart mrt",
            "april avril abril aprile",
            "may mai mayo maggio maio mei",
            "june juni juin junio giugno junho",
            "july juli juillet julio luglio julho",
            "august aout agosto augustus",
            "september septembre septiembre settembre setembro",
            "october oktober octobre octubre ottobre outubro",
            "november novembre noviembre novembro",
            "december dezember decembre diciembre dicembre dezembro");

    private static final int SHORTEST = 3;

    private MonthNames() {}

    /** Returns the month from 1 that a word in lower case names, or 0 if it names none or several. */
    public static int month(String word) {
        String start = " " + Normalizer.normalize(word, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        int[] found = IntStream.range(0, MONTHS.size())
                .filter(i -> (" " + MONTHS.get(i)).contains(start))
                .toArray();
        return word.length() >= SHORTEST && found.length == 1 ? found[0] + 1 : 0;
    }

    static boolean isWeekday(String word) {
        return word.length() >= SHORTEST
                && Arrays.stream(DayOfWeek.values())
                        .anyMatch(day -> day.name().toLowerCase(Locale.ROOT).startsWith(word));
    }
}

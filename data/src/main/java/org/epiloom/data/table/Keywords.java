package org.epiloom.data.table;

import java.text.Normalizer;
import java.util.Comparator;

/** Compares cells that name a category, such as a signal or a status, however they were typed. */
public final class Keywords {
    /** Ignores letter case, full-width letters and a closing full stop. */
    public static final Comparator<String> ORDER = Comparator.comparing(Keywords::plain, String.CASE_INSENSITIVE_ORDER);

    private Keywords() {}

    /** Returns a word in ordinary letters, without a full stop after its last letter. */
    public static String plain(String word) {
        int end = word.length() - 1;
        boolean stop = end > 0 && word.charAt(end) == '.' && Character.isLetter(word.charAt(end - 1));
        String bare = stop ? word.substring(0, end) : word;
        for (int i = 0; i < bare.length(); i++) {
            if (bare.charAt(i) >= '\uff00') {
                return Normalizer.normalize(bare, Normalizer.Form.NFKC);
            }
        }
        return bare;
    }
}

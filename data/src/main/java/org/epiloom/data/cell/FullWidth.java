package org.epiloom.data.cell;

/** East Asian keyboards type digits and signs in full-width forms. */
final class FullWidth {
    private static final char FIRST = '！';
    private static final char LAST = '～';

    private FullWidth() {}

    /** Narrows only those forms. Unicode's own folding would also turn a footnote's mark, as in 12², into a digit. */
    static String narrow(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] >= FIRST && chars[i] <= LAST) {
                chars[i] = (char) (chars[i] - FIRST + '!');
            }
        }
        return new String(chars);
    }
}

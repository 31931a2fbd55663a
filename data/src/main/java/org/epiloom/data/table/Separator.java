package org.epiloom.data.table;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;

/** Tells which character parts the cells of a text file. */
final class Separator {
    /** The comma is last, and so loses a tie: it also turns up in numbers and names. */
    private static final String CANDIDATES = "\t;|,";

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?\\R");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    private Separator() {}

    static char read(Node node) {
        String text = node.asText().equals("tab") ? "\t" : node.asText();
        if (text.length() != 1 || "\"\r\n".contains(text)) {
            throw new InvalidInputException(node.position(), "a separator is one character, such as ';', or tab");
        }
        return text.charAt(0);
    }

    /** Returns the separator that gives the most lines an equal number of cells. */
    static char of(String start) {
        Matcher declared = DECLARED.matcher(start);
        if (declared.lookingAt() && CANDIDATES.contains(declared.group(1))) {
            return declared.group(1).charAt(0);
        }
        List<String> lines =
                QUOTED.matcher(start).replaceAll("").lines().limit(200).toList();
        char best = ',';
        int mostAgreeing = 0;
        for (int i = 0; i < CANDIDATES.length(); i++) {
            char candidate = CANDIDATES.charAt(i);
            int agreeing = agreeing(lines, candidate);
            if (agreeing > mostAgreeing) {
                best = candidate;
                mostAgreeing = agreeing;
            }
        }
        return best;
    }

    private static int agreeing(List<String> lines, char separator) {
        Map<Integer, Integer> linesByCount = new HashMap<>();
        for (String line : lines) {
            int count =
                    line.length() - line.replace(String.valueOf(separator), "").length();
            if (count > 0) {
                linesByCount.merge(count, 1, Integer::sum);
            }
        }
        return linesByCount.values().stream().max(Comparator.naturalOrder()).orElse(0);
    }
}

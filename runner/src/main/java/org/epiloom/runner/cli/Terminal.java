package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.util.regex.Pattern;

/** Prints messages that quote users' files, whose control characters a terminal would obey. */
final class Terminal {
    /** Controls, which include line ends, and the marks that reverse the direction of text. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");

    private Terminal() {}

    static void say(PrintWriter err, String message) {
        err.println(UNSAFE.matcher(message).replaceAll(" "));
    }
}

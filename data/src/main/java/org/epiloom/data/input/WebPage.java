package org.epiloom.data.input;

import java.util.regex.Pattern;

/** Tells a web page, such as a login form or a server's apology, from data. */
public final class WebPage {
    private static final Pattern START = Pattern.compile(
            "(?i)\\s*+<(!doctype|!--|\\?xml|(html|head|body|meta|script|title|table|div|h1|p)(\\s[^<>]*+)?>)");

    private WebPage() {}

    /** Returns whether text begins as HTML or XML does. */
    public static boolean begins(String text) {
        return START.matcher(text).lookingAt();
    }
}

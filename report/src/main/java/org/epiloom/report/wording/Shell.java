package org.epiloom.report.wording;

/** Commands that are shown for a user to paste. */
public final class Shell {
    private Shell() {}

    /** Returns text as one argument. Double quotes work on Windows too, and so are used where they are safe. */
    public static String quoted(String argument) {
        if (argument.matches("[\\w./=:-]+")) {
            return argument;
        }
        return argument.matches("[^\"$`!]*[^\"$`!\\\\]")
                ? '"' + argument + '"'
                : "'" + argument.replace("'", "'\\''") + "'";
    }
}

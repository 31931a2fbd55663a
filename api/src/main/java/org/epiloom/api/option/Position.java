package org.epiloom.api.option;

/**
 * A place in a user's file.
 *
 * @param file the file's name as the user would know it, or empty
 * @param line the line from 1, or 0 for the whole file
 * @param column the column from 1, or 0 for the whole line
 */
public record Position(String file, int line, int column) {
    /** The position of something that came from no file. */
    public static final Position NONE = new Position("", 0, 0);

    /** Returns the position that stands for a whole file. */
    public static Position of(String file) {
        return new Position(file, 0, 0);
    }

    /** Returns {@code FILE:LINE:COLUMN}, less the parts that are unknown. */
    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
    }
}

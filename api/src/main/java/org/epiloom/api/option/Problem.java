package org.epiloom.api.option;

/**
 * Something wrong or doubtful in a user's input.
 *
 * @param position where it is
 * @param message the cause and, where possible, what to do
 */
public record Problem(Position position, String message) {
    /** Returns {@code FILE:LINE:COLUMN: cause}. */
    @Override
    public String toString() {
        return position.file().isEmpty() ? message : position + ": " + message;
    }
}

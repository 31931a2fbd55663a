package org.epiloom.api.option;

import java.util.List;
import java.util.stream.Collectors;

/** Refuses a user's input. Its problems are shown with their positions, and without a stack trace. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    /** Refuses for one reason. */
    public InvalidInputException(Position position, String message) {
        this(List.of(new Problem(position, message)));
    }

    /** Refuses for several reasons. */
    public InvalidInputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** Returns the reasons. */
    public List<Problem> problems() {
        return problems;
    }
}

package org.epiloom.data.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;

/** Words for what went wrong with a file. Some of the JDK's messages are only a path. */
public final class FileFaults {
    private FileFaults() {}

    /** Returns the fault's file, where it names one, and its cause. */
    public static String explain(IOException fault) {
        return fault.getMessage() + cause(fault).map(cause -> ": " + cause).orElse("");
    }

    /** Returns the refusal of a file or folder that could not be read. */
    public static InvalidInputException unreadable(String name, IOException fault) {
        return new InvalidInputException(
                Position.of(name), "cannot be read: " + cause(fault).orElseGet(fault::getMessage));
    }

    private static Optional<String> cause(IOException fault) {
        if (fault instanceof AccessDeniedException) {
            return Optional.of("permission denied");
        }
        if (fault instanceof NoSuchFileException) {
            return Optional.of("no such file or folder");
        }
        if (fault instanceof FileAlreadyExistsException) {
            return Optional.of("a file is in the way");
        }
        return fault instanceof EOFException ? Optional.of("it is cut short") : Optional.empty();
    }
}

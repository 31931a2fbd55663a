package org.epiloom.runner.run;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Words for what went wrong with a file. Some of the JDK's messages are only a path. */
public final class FileFaults {
    private FileFaults() {}

    public static String explain(IOException fault) {
        String cause = fault instanceof AccessDeniedException
                ? ": permission denied"
                : fault instanceof NoSuchFileException
                        ? ": no such file or folder"
                        : fault instanceof FileAlreadyExistsException ? ": a file is in the way" : "";
        return fault.getMessage() + cause;
    }
}

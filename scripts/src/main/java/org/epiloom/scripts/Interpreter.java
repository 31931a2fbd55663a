package org.epiloom.scripts;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.scripts.worker.WorkerException;

/**
 * The program that runs a script.
 *
 * @param programs names to look for on the PATH, or a path; the first that is found is used
 * @param arguments what goes before the script
 */
record Interpreter(List<String> programs, List<String> arguments, Position position) {
    static final boolean ON_WINDOWS = File.separatorChar == '\\';

    /** Reads a manifest's {@code interpreter}: a program, or a list of a program and its arguments. */
    static Interpreter of(Node.Mapping manifest, Language language) {
        if (manifest.find("interpreter").isEmpty() && language != Language.OTHER) {
            return new Interpreter(
                    language.interpreters(), List.of(), manifest.get("language").position());
        }
        Node given = manifest.get("interpreter");
        List<String> words = given.asList().isEmpty()
                ? List.of(given.asText())
                : given.asList().stream().map(Node::asText).toList();
        return new Interpreter(words.subList(0, 1), words.subList(1, words.size()), given.position());
    }

    /** Returns the program's file and its arguments. A relative path starts from the folder. */
    List<String> command(Path folder) throws WorkerException {
        Path file = programs.stream()
                .flatMap(program -> places(program, folder))
                .filter(place -> Files.isRegularFile(place) && Files.isExecutable(place))
                .findFirst()
                .orElseThrow(() -> new WorkerException(missing(programs.get(0), folder)));
        return Stream.concat(Stream.of(file.toString()), arguments.stream()).toList();
    }

    private static String missing(String program, Path folder) {
        return "the interpreter '" + program + "' "
                + (isPath(program) ? "is no program that can be run, seen from " + folder : "is not on the PATH")
                + ". Install it, or give its path as 'interpreter' in " + ScriptPlugin.MANIFEST
                + (program.contains(" ") ? ". A program with arguments is a list, as in [julia, --project]" : "");
    }

    /** Links are not followed, since a virtual environment's Python finds its packages by its own path. */
    private static Stream<Path> places(String program, Path folder) {
        // Windows hands a batch file to its shell, so only a true program will do.
        String file = ON_WINDOWS && !program.matches("(?i).*\\.exe") ? program + ".exe" : program;
        if (isPath(program)) {
            return within(
                    folder.toString(),
                    file.startsWith("~/") ? System.getProperty("user.home") + file.substring(1) : file)
                    .stream();
        }
        return Splitter.on(File.pathSeparatorChar)
                .omitEmptyStrings()
                .splitToStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
                .flatMap(entry -> within(entry, file).stream());
    }

    private static boolean isPath(String program) {
        return program.contains("/") || program.contains(File.separator);
    }

    private static Optional<Path> within(String folder, String file) {
        try {
            return Optional.of(Path.of(folder).resolve(file).toAbsolutePath());
        } catch (InvalidPathException noPath) {
            return Optional.empty();
        }
    }
}

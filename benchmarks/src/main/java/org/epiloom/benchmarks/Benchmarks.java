package org.epiloom.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The root command. Each benchmark is a sub-command, which prints its figures as {@code name,value} lines. */
@Command(
        name = "benchmarks/run",
        description = "Measures Epiloom's speed and memory.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            GpcpCommand.class,
            StrataCommand.class,
            NutsCommand.class,
            FilterCommand.class,
            HubCommand.class,
            JmhCommand.class,
            LoadCommand.class,
            StartCommand.class,
            ScriptsCommand.class,
            ThreadsCommand.class,
            ScaleCommand.class
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks()).execute(arguments));
    }

    /** Returns a file of the folder of public data, or refuses the command if it is absent. */
    static Path shared(CommandLine command, String name) {
        Path file = Path.of(System.getProperty("epiloom.shared", ""), name);
        if (!Files.exists(file)) {
            throw new CommandLine.ParameterException(
                    command, "This needs " + file + ". EPILOOM_SHARED sets the folder.");
        }
        return file;
    }
}

package org.epiloom.runner.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.epiloom.engine.plugin.PluginJar;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code epiloom} command. */
@Command(
        name = "epiloom",
        description = "Runs epidemic models side by side on the same data, and scores their forecasts.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        footerHeading = "%nExamples:%n",
        footer = {
            "  epiloom run scenarios/new-york.yaml",
            "  epiloom new scenario my-cases.xlsx",
            "  epiloom describe gpcp"
        },
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            DataCommand.class,
            ListCommand.class,
            DescribeCommand.class,
            SchemaCommand.class,
            NewCommand.class,
            TestPluginCommand.class,
            ExportHubCommand.class,
            CompletionCommand.class
        })
public final class Main {
    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
    private boolean debug;

    private Main() {}

    public static void main(String[] arguments) {
        // The Parquet library logs through SLF4J, which would otherwise complain that nobody listens.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
        System.exit(run(utf8(new StandardOutput()), utf8(new FileOutputStream(FileDescriptor.err)), arguments));
    }

    /** Runs a command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        Main main = new Main();
        CommandLine commands = new CommandLine(main)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((fault, command, parsed) -> Failures.report(fault, err, main.debug));
        commands.setParameterExceptionHandler(new UsageErrors(commands.getParameterExceptionHandler()));
        try {
            int status = commands.execute(arguments);
            if (out.checkError()) {
                err.println("epiloom: standard output could not be written, and is incomplete. Is the disk full?");
                return Math.max(status, CommandLine.ExitCode.SOFTWARE);
            }
            return status;
        } catch (VirtualMachineError | LinkageError fault) {
            return Failures.report(fault, err, main.debug);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"epiloom " + PluginJar.holding(Main.class).version()};
        }
    }
}

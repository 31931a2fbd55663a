package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Problem;
import org.epiloom.data.input.FileFaults;
import org.epiloom.report.terminal.Terminal;
import org.epiloom.runner.run.ClusterException;
import picocli.CommandLine.ExitCode;

/** Tells the user why a command stopped, and chooses the exit status. */
final class Failures {
    private Failures() {}

    static int report(Throwable fault, PrintWriter err, boolean debug) {
        if (fault instanceof InvalidInputException refusal) {
            List<String> files = refusal.problems().stream()
                    .map(problem -> problem.position().file())
                    .distinct()
                    .toList();
            refusal.problems().stream()
                    .sorted(Comparator.comparingInt((Problem problem) ->
                                    files.indexOf(problem.position().file()))
                            .thenComparingInt(problem -> problem.position().line()))
                    .forEach(problem -> Terminal.say(err, problem.toString()));
        } else {
            Terminal.say(err, "epiloom: " + explain(fault));
        }
        if (debug) {
            fault.printStackTrace(err);
        }
        return fault instanceof InvalidInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    private static String explain(Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return "out of memory. Allow more, as with EPILOOM_JAVA_OPTS=-Xmx8g, or use fewer --threads";
        }
        if (fault instanceof ClusterException) {
            return fault.getMessage() + ". Finished fits are kept, and the same command carries on from them";
        }
        Throwable cause = fault instanceof UncheckedIOException unchecked ? unchecked.getCause() : fault;
        return cause instanceof IOException failed
                ? FileFaults.explain(failed)
                : "unexpected " + fault + ". Run again with --debug to see where";
    }
}

package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.util.List;
import org.epiloom.api.option.Problem;
import org.epiloom.report.terminal.Terminal;

/** Prints what is doubtful in a scenario and in its data. */
final class Warnings {
    private Warnings() {}

    static void print(List<Problem> ofScenario, List<String> ofData, PrintWriter err) {
        ofScenario.forEach(warning ->
                Terminal.say(err, new Problem(warning.position(), "warning: " + warning.message()).toString()));
        ofData.forEach(warning -> Terminal.say(err, "warning: " + warning));
    }
}

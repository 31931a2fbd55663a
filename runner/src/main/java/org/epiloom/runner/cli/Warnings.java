package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.util.List;
import org.epiloom.api.option.Problem;
import org.epiloom.engine.study.Dataset;
import org.epiloom.runner.data.DataCheck;

/** Prints what is doubtful in a scenario and in its data. */
final class Warnings {
    private Warnings() {}

    static void print(List<Problem> ofScenario, Dataset data, PrintWriter err) {
        ofScenario.forEach(warning -> err.println(new Problem(warning.position(), "warning: " + warning.message())));
        DataCheck.warnings(data).forEach(warning -> err.println("warning: " + warning));
    }
}

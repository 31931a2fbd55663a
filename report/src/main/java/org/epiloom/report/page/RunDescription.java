package org.epiloom.report.page;

import java.util.List;
import org.epiloom.api.option.Problem;

/**
 * What the report says of a run besides its results.
 *
 * @param arguments the arguments after {@code epiloom run} that give the same results
 * @param dataWarnings what is doubtful in the data
 * @param scenarioWarnings what is doubtful in the scenario
 * @param fitWarnings the fits that did not end well
 */
public record RunDescription(
        List<String> arguments, List<String> dataWarnings, List<Problem> scenarioWarnings, List<String> fitWarnings) {}

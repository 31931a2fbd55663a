package org.epiloom.report.page;

import java.util.List;
import org.epiloom.api.option.Problem;
import org.epiloom.report.answer.Answer;
import org.epiloom.report.wording.WhatIfLabels;

/**
 * What the report says of a run besides its results.
 *
 * @param answer what it opens with
 * @param whatIfs what each what-if changes
 * @param arguments the arguments after {@code epiloom run} that give the same results
 * @param dataWarnings what is doubtful in the data
 * @param scenarioWarnings what is doubtful in the scenario
 * @param fitWarnings the fits that did not end well
 */
public record RunDescription(
        Answer answer,
        WhatIfLabels whatIfs,
        List<String> arguments,
        List<String> dataWarnings,
        List<Problem> scenarioWarnings,
        List<String> fitWarnings) {}

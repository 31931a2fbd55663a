package org.epiloom.runner.cli;

import org.epiloom.engine.study.Study;
import org.epiloom.report.wording.Phrases;
import org.epiloom.runner.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code epiloom check}. */
@Command(
        name = "check",
        description = "List every problem of a scenario and its data, without fitting.",
        footer = "  epiloom check scenarios/new-york.yaml")
final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Override
    public void run() {
        Scenario scenario = options.read(command.commandLine().getErr());
        Study study = scenario.study();
        String origins = study.question().isSimulation()
                ? "simulated from " + study.lastOrigin()
                : Phrases.plural(study.origins().size(), "origin")
                        + (study.origins().size() > 1
                                ? " from " + study.origins().get(0) + " to "
                                : " on ")
                        + study.lastOrigin();
        command.commandLine()
                .getOut()
                .println(scenario.file() + " is ready to run: "
                        + Phrases.plural(study.models().size(), "model") + ", "
                        + Phrases.plural(study.data().regions().size(), "region") + ", " + origins + ".");
    }
}

package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.table.PluginTables;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.TableSource;
import org.epiloom.runner.authoring.Reference;
import org.epiloom.runner.scenario.ModelFiles;
import org.epiloom.runner.scenario.Scenario;
import org.epiloom.runner.scenario.ScenarioFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epiloom describe}. */
@Command(
        name = "describe",
        description = "Show a plugin's options, parameters, flows, equations and citation.",
        footer = {"  epiloom describe gpcp", "  epiloom describe my-model.yaml"})
final class DescribeCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(
            paramLabel = "ID",
            arity = "0..1",
            description = "A plugin's id, a model's own file or a scenario. Default: every plugin.")
    private String subject = "";

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public void run() {
        PrintWriter err = command.commandLine().getErr();
        command.commandLine().getOut().print(describe(plugins.catalog(err), new Inputs(Optional.empty(), err)));
    }

    private String describe(Catalog catalog, Inputs inputs) {
        TableSource tables = table -> PluginTables.read(table, inputs);
        if (!subject.matches("(?i).*\\.ya?ml")) {
            return subject.isEmpty() ? Reference.ofAll(catalog, tables) : Reference.ofId(subject, catalog, tables);
        }
        Problems problems = new Problems();
        if (ScenarioFile.read(Path.of(subject), problems).find("models").isPresent()) {
            return Reference.ofModels(
                    Scenario.read(Path.of(subject), List.of(), catalog, inputs)
                            .study()
                            .models(),
                    catalog,
                    tables);
        }
        problems.throwIfAny();
        return Reference.ofEntry(
                ModelFiles.expand(new Node.Text(subject, Position.of("describe")), inputs, problems), catalog, tables);
    }
}

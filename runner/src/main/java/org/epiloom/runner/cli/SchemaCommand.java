package org.epiloom.runner.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.epiloom.runner.authoring.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code epiloom schema}. */
@Command(
        name = "schema",
        description = "Print a JSON Schema of scenarios, which gives an editor completion.",
        footer = {
            "  epiloom schema > epiloom.json",
            "Then begin a scenario with: # yaml-language-server: $schema=epiloom.json"
        })
final class SchemaCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() throws IOException {
        Schema.write(
                plugins.catalog(command.commandLine().getErr()),
                command.commandLine().getOut());
        return 0;
    }
}

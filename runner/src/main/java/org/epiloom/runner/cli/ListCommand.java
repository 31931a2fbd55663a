package org.epiloom.runner.cli;

import org.epiloom.runner.authoring.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code epiloom list}. */
@Command(
        name = "list",
        description = "Name the installed models and other plugins.",
        footer = "  epiloom list --plugins my-model/target")
final class ListCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public void run() {
        command.commandLine()
                .getOut()
                .print(Reference.list(plugins.catalog(command.commandLine().getErr())));
    }
}

package org.epiloom.runner.cli;

import picocli.CommandLine.Command;

/** {@code epiloom new}, which only groups its sub-commands. */
@Command(
        name = "new",
        description = "Start something of your own.",
        footer = {"  epiloom new scenario my-cases.xlsx --out my-cases.yaml", "  epiloom new plugin my-model"},
        subcommands = {NewScenarioCommand.class, NewPluginCommand.class})
final class NewCommand {}

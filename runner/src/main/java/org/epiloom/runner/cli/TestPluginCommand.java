package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.OutsideJar;
import org.epiloom.report.terminal.Terminal;
import org.epiloom.runner.scenario.OutsidePlugins;
import org.epiloom.runner.scenario.Overrides;
import org.epiloom.scripts.ScriptPlugin;
import org.epiloom.testkit.rules.Rule;
import org.epiloom.testkit.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epiloom test-plugin}. */
@Command(
        name = "test-plugin",
        description = "Check a jar's plugins, or a model in Python or R, against the contract that all must pass.",
        footer = {"  epiloom test-plugin my-model/target/my-model.jar", "  epiloom test-plugin my-r-model"})
final class TestPluginCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "PLUGIN", description = "The jar, or the script's folder. It is trusted code.")
    private Path subject = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "ID.OPTION=VALUE",
            description = "Test a plugin with this option. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Override
    public Integer call() {
        Path plugin = OutsidePlugins.meant(subject);
        if (!OutsidePlugins.isScript(plugin)) {
            return check(OutsideJar.load(subject));
        }
        ScriptPlugin script = OutsidePlugins.script(
                plugin, plugin, line -> Terminal.say(command.commandLine().getErr(), line));
        try {
            return check(List.of(script));
        } finally {
            script.endProcesses();
        }
    }

    private int check(List<PluginProvider> providers) {
        Problems problems = new Problems();
        Node.Mapping options = Overrides.apply(Node.Mapping.EMPTY, overrides, problems);
        problems.throwIfAny();
        PrintWriter out = command.commandLine().getOut();
        Map<Rule.Mark, Integer> counts = new EnumMap<>(Rule.Mark.class);

        List<String> ids = providers.stream()
                .flatMap(provider -> Kind.ALL.stream().<Plugin<?>>flatMap(kind -> kind.offeredBy(provider).stream()))
                .map(plugin -> plugin.description().id())
                .toList();
        options.entries().forEach(entry -> new Node.Text(entry.key(), entry.position()).asChoice("plugin", ids));
        for (PluginProvider provider : providers) {
            for (Rule rule : Rules.of(
                    provider, id -> options.find(id).map(Node::asMapping).orElse(Node.Mapping.EMPTY))) {
                Rule.Outcome outcome = rule.check().get();
                counts.merge(outcome.mark(), 1, Integer::sum);
                out.printf(
                        "%-8s %s%s%n",
                        outcome.mark().name().toLowerCase(Locale.ROOT),
                        rule.name(),
                        outcome.reason().isEmpty() ? "" : ": " + outcome.reason());
            }
        }
        out.println(counts.getOrDefault(Rule.Mark.PASSED, 0) + " passed, " + counts.getOrDefault(Rule.Mark.SKIPPED, 0)
                + " skipped, " + counts.getOrDefault(Rule.Mark.FAILED, 0) + " failed");
        return counts.containsKey(Rule.Mark.FAILED) ? ExitCode.SOFTWARE : ExitCode.OK;
    }
}

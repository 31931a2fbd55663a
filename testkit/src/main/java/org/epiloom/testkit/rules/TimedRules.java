package org.epiloom.testkit.rules;

import java.time.Duration;
import org.epiloom.engine.plugin.PluginTimeoutException;
import org.epiloom.engine.plugin.Watchdog;

/** Makes one plugin's rules, each with a time limit. Once one passes it, the rest are skipped and not waited for. */
final class TimedRules {
    private final String prefix;
    private final Watchdog watchdog;
    private volatile boolean stuck;

    TimedRules(String prefix, Duration limit) {
        this.prefix = prefix;
        watchdog = Watchdog.of(limit);
    }

    Rule rule(String name, Runnable check) {
        Rule rule = Rule.of(prefix + name, check);
        return new Rule(rule.name(), () -> {
            if (stuck) {
                return new Rule.Outcome(Rule.Mark.SKIPPED, "an earlier rule never ended");
            }
            try {
                return watchdog.call("it", rule.check());
            } catch (PluginTimeoutException late) {
                stuck = true;
                return new Rule.Outcome(Rule.Mark.FAILED, String.valueOf(late.getMessage()));
            }
        });
    }
}

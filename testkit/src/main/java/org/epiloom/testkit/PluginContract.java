package org.epiloom.testkit;

import java.util.stream.Stream;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.option.Node;
import org.epiloom.testkit.rules.Rule;
import org.epiloom.testkit.rules.Rules;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Tests every plugin of a provider: that it is documented, emits what it declares, repeats under a seed, is safe on two
 * threads, copes with gaps and all-zero data, and recovers known parameters. {@code epiloom test-plugin} does the same.
 */
public abstract class PluginContract {
    /** Makes the tests. */
    protected PluginContract() {}

    /** Returns the provider whose plugins are tested. */
    protected abstract PluginProvider provider();

    /** Returns the options to test a plugin with. By default there are none, so one that requires some is skipped. */
    protected Node.Mapping options(String id) {
        return Node.Mapping.EMPTY;
    }

    /** Returns a test for each plugin and rule. JUnit calls this. */
    @TestFactory
    public final Stream<DynamicTest> contract() {
        return Rules.of(provider(), this::options).stream()
                .map(rule -> DynamicTest.dynamicTest(rule.name(), () -> {
                    Rule.Outcome outcome = rule.check().get();
                    if (outcome.mark() == Rule.Mark.FAILED) {
                        throw new AssertionError(rule.name() + ": " + outcome.reason());
                    }
                    Assumptions.assumeTrue(outcome.mark() == Rule.Mark.PASSED, outcome.reason());
                }));
    }
}

package org.epiloom.testkit.rules;

import java.util.function.Supplier;
import org.epiloom.api.model.SkipException;
import org.epiloom.engine.plugin.PluginFaults;

/** One demand on one plugin. */
public record Rule(String name, Supplier<Outcome> check) {
    /** How a check ended. */
    public enum Mark {
        PASSED,
        SKIPPED,
        FAILED
    }

    /** How a check ended, and unless it passed, why. */
    public record Outcome(Mark mark, String reason) {}

    /** The check throws {@link SkipException} if the rule does not apply, and anything else if it is broken. */
    static Rule of(String name, Runnable check) {
        return new Rule(name, () -> {
            try {
                check.run();
                return new Outcome(Mark.PASSED, "");
            } catch (SkipException skipped) {
                return new Outcome(Mark.SKIPPED, String.valueOf(skipped.getMessage()));
            } catch (Breach breach) {
                return new Outcome(Mark.FAILED, String.valueOf(breach.getMessage()));
            } catch (RuntimeException | Error fault) {
                return new Outcome(Mark.FAILED, PluginFaults.explain(fault));
            }
        });
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Breach(otherwise);
        }
    }

    private static final class Breach extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Breach(String message) {
            super(message);
        }
    }
}

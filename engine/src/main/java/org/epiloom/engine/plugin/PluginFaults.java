package org.epiloom.engine.plugin;

import java.util.Arrays;
import java.util.function.Supplier;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.solve.SolveException;

/** Turns what a plugin throws into words for its user. */
public final class PluginFaults {
    private PluginFaults() {}

    /** Calls a plugin while a scenario is being wired, and refuses the scenario if it breaks. */
    public static <T> T guard(Installed<?> plugin, Position position, Supplier<T> call) {
        try {
            return call.get();
        } catch (InvalidInputException | PluginTimeoutException explained) {
            throw explained;
        } catch (RuntimeException | Error fault) {
            InvalidInputException refusal = new InvalidInputException(
                    position,
                    "the plugin '" + plugin.description().id() + "' of "
                            + plugin.jar().name() + " broke: " + explain(fault));
            refusal.initCause(fault);
            throw refusal;
        }
    }

    /** Returns the cause in one line, with the place in the plugin's code where that helps its author. */
    public static String explain(Throwable fault) {
        if (fault instanceof SolveException
                || fault instanceof InvalidInputException
                || fault instanceof PluginTimeoutException
                || fault instanceof Explained) {
            return String.valueOf(fault.getMessage());
        }
        if (fault instanceof OutOfMemoryError) {
            return "it ran out of memory. If it needs more, allow that, as with EPILOOM_JAVA_OPTS=-Xmx8g";
        }
        String message = fault.getMessage() == null
                ? ""
                : ": " + fault.getMessage().lines().findFirst().orElse("");
        if (fault instanceof NoClassDefFoundError || fault instanceof IncompatibleClassChangeError) {
            return "it needs code that is not here" + message
                    + ". A library is missing from its jar, or it was built for a newer Epiloom";
        }
        return fault.getClass().getSimpleName() + message + place(fault.getStackTrace());
    }

    /** Returns the innermost place that is not in the JDK, in brackets, or empty text. */
    static String place(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> frame.getModuleName() == null)
                .findFirst()
                // Where Java waits for a script says nothing of the script.
                .filter(frame -> !frame.getClassName().startsWith("org.epiloom.scripts."))
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }

    /** Carries anything that a plugin threw, even an {@link Error}, to where exceptions are caught. */
    static final class Explained extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Explained(Throwable fault) {
            super(explain(fault), fault);
        }
    }
}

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
        } catch (InvalidInputException refusal) {
            throw refusal;
        } catch (RuntimeException | LinkageError | AssertionError fault) {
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
        if (fault instanceof SolveException || fault instanceof InvalidInputException) {
            return String.valueOf(fault.getMessage());
        }
        String message = fault.getMessage() == null
                ? ""
                : ": " + fault.getMessage().lines().findFirst().orElse("");
        if (fault instanceof NoClassDefFoundError || fault instanceof IncompatibleClassChangeError) {
            return "it needs code that is not here" + message
                    + ". A library is missing from its jar, or it was built for a newer Epiloom";
        }
        String place = Arrays.stream(fault.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        return fault.getClass().getSimpleName() + message + place;
    }
}

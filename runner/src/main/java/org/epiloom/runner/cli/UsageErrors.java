package org.epiloom.runner.cli;

import java.util.Optional;
import org.epiloom.report.terminal.Terminal;
import picocli.CommandLine;

/** Follows picocli's own account of a bad command line with the likely mend, where there is one. */
record UsageErrors(CommandLine.IParameterExceptionHandler usual) implements CommandLine.IParameterExceptionHandler {
    @Override
    public int handleParseException(CommandLine.ParameterException fault, String[] arguments) throws Exception {
        int status = usual.handleParseException(fault, arguments);
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched) {
            advice(unmatched).ifPresent(line -> {
                fault.getCommandLine().getErr().println();
                Terminal.say(fault.getCommandLine().getErr(), line);
            });
        }
        return status;
    }

    private static Optional<String> advice(CommandLine.UnmatchedArgumentException fault) {
        CommandLine.Model.CommandSpec command = fault.getCommandLine().getCommandSpec();
        if (!fault.isUnknownOption()) {
            return Optional.of("If a file's name has spaces, put it in quotes.")
                    .filter(line -> !command.positionalParameters().isEmpty());
        }
        return Optional.of("A scenario's key is given with --set, as in --set horizon=7.")
                .filter(line -> command.findOption("--set") != null
                        && fault.getSuggestions().isEmpty());
    }
}

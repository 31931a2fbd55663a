package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.data.guess.Choice;
import org.epiloom.data.guess.InferredSource;
import org.epiloom.data.input.Inputs;
import org.epiloom.report.terminal.Terminal;
import org.epiloom.runner.starter.YamlText;

/**
 * Works out how a table is read. What it leaves open is asked on a terminal, and otherwise refused with the flags that
 * would answer.
 *
 * @param keyboard absent without a terminal
 */
record Interview(PrintWriter err, Optional<Keyboard> keyboard) {
    static Interview onTerminal(PrintWriter err) {
        return new Interview(err, Keyboard.ofTerminal());
    }

    InferredSource infer(Node.Mapping given, Inputs inputs) {
        Node.Mapping scenario = given;
        while (true) {
            try {
                return InferredSource.of(scenario, inputs);
            } catch (Choice.Unanswered open) {
                Choice.Answer answer = ask(open.choice()).orElseThrow(() -> refusal(open.choice()));
                Terminal.say(err, "Next time, add: " + flags(answer));
                scenario = answer.applyTo(scenario);
            }
        }
    }

    /** Prints how the table was read, and its first and last values. */
    void explain(InferredSource source) {
        if (!source.guesses().isEmpty()) {
            err.println("The keys under 'data' are guesses. Check them:");
            source.guesses().forEach(guess -> Terminal.say(err, "  " + guess));
        }
        err.println("Compare these values with the file:");
        source.excerpt().forEach(line -> Terminal.say(err, "  " + line));
    }

    private Optional<Choice.Answer> ask(Choice choice) {
        if (keyboard.isEmpty()) {
            return Optional.empty();
        }
        List<Choice.Answer> answers = choice.answers();
        Terminal.say(err, choice.question());
        for (int i = 0; i < answers.size(); i++) {
            Terminal.say(err, "  " + (i + 1) + ". " + answers.get(i).label());
        }
        while (true) {
            err.print("Type a number from 1 to " + answers.size() + ": ");
            err.flush();
            Optional<String> typed = keyboard.get().line().map(String::strip);
            if (typed.isEmpty()) {
                err.println();
                return Optional.empty();
            }
            int number = typed.get().matches("\\d{1,4}") ? Integer.parseInt(typed.get()) : 0;
            if (number >= 1 && number <= answers.size()) {
                return Optional.of(answers.get(number - 1));
            }
        }
    }

    private static InvalidInputException refusal(Choice choice) {
        List<Problem> lines = new ArrayList<>();
        lines.add(new Problem(choice.position(), choice.question() + " Run the command again with one of these:"));
        for (Choice.Answer answer : choice.answers()) {
            lines.add(new Problem(Position.NONE, "  " + answer.label()));
            lines.add(new Problem(Position.NONE, "      " + flags(answer)));
        }
        return new InvalidInputException(lines);
    }

    private static String flags(Choice.Answer answer) {
        return answer.keys().stream()
                .map(key -> "--set " + quoted(String.join(".", key.path()) + "=" + YamlText.of(key.value())))
                .collect(Collectors.joining(" "));
    }

    /** A name from the file stays text when the flag is pasted into a shell. */
    private static String quoted(String word) {
        return word.matches("[\\w.=/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}

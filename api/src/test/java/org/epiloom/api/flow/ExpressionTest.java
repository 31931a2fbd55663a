package org.epiloom.api.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    private static final Position HERE = new Position("s.yaml", 3, 7);

    @ParameterizedTest
    @CsvSource({
        "1 / 2, 0.5",
        "-2 ^ 2, -4",
        "2 ^ -1, 0.5",
        "2 ** 3 ** 2, 512",
        "8 - 2 - 1, 5",
        "1 + 2 * 3 < 8, 1",
        "1e-3 * .5E3, 0.5"
    })
    void followsTheUsualPrecedence(String text, double value) {
        assertThat(Expression.parse(text, HERE).constant()).hasValue(value);
    }

    @ParameterizedTest
    @CsvSource({
        "2 beta, expected an operator",
        "exq(1), did you mean 'exp'",
        "1 < t < 2, cannot be chained",
        "t > 2020-01-01, write a date as"
    })
    void saysWhatIsWrongAndWhere(String text, String cause) {
        assertThatThrownBy(() -> Expression.parse(text, HERE))
                .hasMessageStartingWith("s.yaml:3:7: ")
                .hasMessageContaining(cause);
    }

    @Test
    void refusesNestingPastTheLimit() {
        assertThat(Expression.parse("(".repeat(100) + "1" + ")".repeat(100), HERE)
                        .constant())
                .hasValue(1);
        assertThatThrownBy(() -> Expression.parse("(".repeat(100_000) + "1", HERE))
                .hasMessageContaining("limit of 100");
    }

    @Test
    void anyTextGivesAFormulaOrALocatedMessage() {
        List<String> pieces = List.of(
                "1",
                "0.5",
                "e",
                "1e999",
                "beta",
                "β",
                "t",
                "(",
                ")",
                ",",
                "+",
                "-",
                "*",
                "/",
                "^",
                "<",
                "=",
                "!",
                " ",
                "min(",
                "if(",
                "delay(",
                "date(",
                "2020-13-01",
                "\uD83D",
                "\0");
        Random random = new Random(1);
        int parsed = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            String text = random.ints(random.nextInt(9), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            try {
                Expression.parse(text, HERE).constant();
                parsed++;
            } catch (InvalidInputException refusal) {
                assertThat(refusal.problems()).as(text).allMatch(problem -> problem.position()
                        .equals(HERE));
            }
        }
        assertThat(parsed).isBetween(100, 19_900);
    }
}

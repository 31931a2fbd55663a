package org.epiloom.engine.flow.print;

import static org.assertj.core.api.Assertions.assertThat;

import org.epiloom.api.flow.Expression;
import org.epiloom.api.option.Position;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a - (b - c)",
                "a / (b * c)",
                "(a + b) * c",
                "-(a + b)",
                "(-a)^2",
                "-a^2",
                "a^b^c",
                "(a^b)^c",
                "if(t > date(2020-01-01), 0.001, 1e-12)",
                "(a < b) * 100 * pi"
            })
    void writesAFormulaAsItWasTyped(String text) {
        assertThat(Notation.of(Expression.parse(text, Position.NONE))).isEqualTo(text);
    }
}

package org.epiloom.report.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.epiloom.data.table.FormulaGuard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvOutTest {
    @ParameterizedTest
    @CsvSource({
        "0,0",
        "-0.0,0",
        "12,12",
        "0.30000000000000004,0.3",
        "-1234.567890123,-1234.56789",
        "9.99999999996,10",
        "0.0001,0.0001",
        "9999999999.7,10000000000",
        "123456789012,123456789000",
        "1.5e-9,1.5E-9",
        "1e300,1E+300"
    })
    void numbersHaveTenSignificantDigits(double value, String written) {
        assertThat(Decimals.format(value)).isEqualTo(written);
    }

    @Test
    void anyNumberIsWithinHalfOfItsLastDigit() {
        RandomGenerator random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
            BigDecimal written = new BigDecimal(Decimals.format(value));
            assertThat(written.stripTrailingZeros().precision()).isLessThanOrEqualTo(10);
            assertThat(written.doubleValue()).isCloseTo(value, within(5.0001e-10 * Math.abs(value)));
        }
    }

    @Test
    void textIsNoFormulaButANegativeNumberStaysANumber() throws IOException {
        StringWriter file = new StringWriter();
        try (CsvOut out = CsvOut.to(file, List.of("@a", "b", "c", "d"))) {
            out.text("=1+1").text("-5").number(-5).number(Double.NaN).endRow();
            out.text("'s-Hertogenbosch").text("a,\"b\"").text("+1").text("").endRow();
        }
        assertThat(file).hasToString("'@a,b,c,d\n'=1+1,'-5,-5,\n''s-Hertogenbosch,\"a,\"\"b\"\"\",'+1,\n");
        assertThat(FormulaGuard.remove("''s-Hertogenbosch")).isEqualTo("'s-Hertogenbosch");
    }
}

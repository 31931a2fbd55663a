package org.epiloom.models.sird;

import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.data.UsState;

/**
 * The land borders of the US states and territories.
 *
 * <p>Derived from states-10m.json of us-atlas 3.0.1 (Michael Bostock, ISC licence; boundaries by the US Census Bureau)
 * with topojson-client's {@code neighbors}. States that share only a point, as at the Four Corners, share no border.
 */
final class UsStates {
    static final String KEYWORD = "us-states";

    /** Each place, and then its neighbours. */
    private static final List<List<String>> NEIGHBOURS =
            """
            AL FL GA MS TN
            AK
            AZ CA NM NV UT
            AR LA MO MS OK TN TX
            CA AZ NV OR
            CO KS NE NM OK UT WY
            CT MA NY RI
            DE MD NJ PA
            DC MD VA
            FL AL GA
            GA AL FL NC SC TN
            HI
            ID MT NV OR UT WA WY
            IL IA IN KY MO WI
            IN IL KY MI OH
            IA IL MN MO NE SD WI
            KS CO MO NE OK
            KY IL IN MO OH TN VA WV
            LA AR MS TX
            ME NH
            MD DC DE PA VA WV
            MA CT NH NY RI VT
            MI IN OH WI
            MN IA ND SD WI
            MS AL AR LA TN
            MO AR IA IL KS KY NE OK TN
            MT ID ND SD WY
            NE CO IA KS MO SD WY
            NV AZ CA ID OR UT
            NH MA ME VT
            NJ DE NY PA
            NM AZ CO OK TX
            NY CT MA NJ PA VT
            NC GA SC TN VA
            ND MN MT SD
            OH IN KY MI PA WV
            OK AR CO KS MO NM TX
            OR CA ID NV WA
            PA DE MD NJ NY OH WV
            RI CT MA
            SC GA NC
            SD IA MN MT ND NE WY
            TN AL AR GA KY MO MS NC VA
            TX AR LA NM OK
            UT AZ CO ID NV WY
            VT MA NH NY
            VA DC KY MD NC TN WV
            WA ID OR
            WV KY MD OH PA VA
            WI IA IL MI MN
            WY CO ID MT NE SD UT
            AS
            GU
            MP
            PR
            VI
            """.lines().map(line -> List.of(line.split(" ", -1))).toList();

    private UsStates() {}

    /** Returns the postal code for a postal code, name or FIPS code. Other text is kept. */
    static String postalCode(String place) {
        return UsState.called(place).map(UsState::postal).orElse(place);
    }

    /** Returns each border as two postal codes, and each place without any as its code alone. */
    static Stream<List<String>> borders() {
        return NEIGHBOURS.stream()
                .flatMap(places -> places.size() == 1
                        ? Stream.of(places)
                        : places.stream().skip(1).map(neighbour -> List.of(places.get(0), neighbour)));
    }
}

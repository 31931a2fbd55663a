package org.epiloom.models.sird;

import java.util.List;
import java.util.stream.Stream;

/**
 * The land borders of the US states and territories.
 *
 * <p>Derived from states-10m.json of us-atlas 3.0.1 (Michael Bostock, ISC licence; boundaries by the US Census Bureau)
 * with topojson-client's {@code neighbors}. States that share only a point, as at the Four Corners, share no border.
 */
final class UsStates {
    static final String KEYWORD = "us-states";

    private static final List<State> STATES = """
            01,AL,Alabama,FL GA MS TN
            02,AK,Alaska,
            04,AZ,Arizona,CA NM NV UT
            05,AR,Arkansas,LA MO MS OK TN TX
            06,CA,California,AZ NV OR
            08,CO,Colorado,KS NE NM OK UT WY
            09,CT,Connecticut,MA NY RI
            10,DE,Delaware,MD NJ PA
            11,DC,District of Columbia,MD VA
            12,FL,Florida,AL GA
            13,GA,Georgia,AL FL NC SC TN
            15,HI,Hawaii,
            16,ID,Idaho,MT NV OR UT WA WY
            17,IL,Illinois,IA IN KY MO WI
            18,IN,Indiana,IL KY MI OH
            19,IA,Iowa,IL MN MO NE SD WI
            20,KS,Kansas,CO MO NE OK
            21,KY,Kentucky,IL IN MO OH TN VA WV
            22,LA,Louisiana,AR MS TX
            23,ME,Maine,NH
            24,MD,Maryland,DC DE PA VA WV
            25,MA,Massachusetts,CT NH NY RI VT
            26,MI,Michigan,IN OH WI
            27,MN,Minnesota,IA ND SD WI
            28,MS,Mississippi,AL AR LA TN
            29,MO,Missouri,AR IA IL KS KY NE OK TN
            30,MT,Montana,ID ND SD WY
            31,NE,Nebraska,CO IA KS MO SD WY
            32,NV,Nevada,AZ CA ID OR UT
            33,NH,New Hampshire,MA ME VT
            34,NJ,New Jersey,DE NY PA
            35,NM,New Mexico,AZ CO OK TX
            36,NY,New York,CT MA NJ PA VT
            37,NC,North Carolina,GA SC TN VA
            38,ND,North Dakota,MN MT SD
            39,OH,Ohio,IN KY MI PA WV
            40,OK,Oklahoma,AR CO KS MO NM TX
            41,OR,Oregon,CA ID NV WA
            42,PA,Pennsylvania,DE MD NJ NY OH WV
            44,RI,Rhode Island,CT MA
            45,SC,South Carolina,GA NC
            46,SD,South Dakota,IA MN MT ND NE WY
            47,TN,Tennessee,AL AR GA KY MO MS NC VA
            48,TX,Texas,AR LA NM OK
            49,UT,Utah,AZ CO ID NV WY
            50,VT,Vermont,MA NH NY
            51,VA,Virginia,DC KY MD NC TN WV
            53,WA,Washington,ID OR
            54,WV,West Virginia,KY MD OH PA VA
            55,WI,Wisconsin,IA IL MI MN
            56,WY,Wyoming,CO ID MT NE SD UT
            60,AS,American Samoa,
            66,GU,Guam,
            69,MP,Northern Mariana Islands,
            72,PR,Puerto Rico,
            78,VI,Virgin Islands,
            """.lines().map(State::parse).toList();

    private UsStates() {}

    /** Returns the postal code for a postal code, name or FIPS code without its leading zero. Other text is kept. */
    static String postalCode(String place) {
        return STATES.stream()
                .filter(state -> state.isCalled(place))
                .map(State::postal)
                .findFirst()
                .orElse(place);
    }

    /** Returns each border as two postal codes, and each place without any as its code alone. */
    static Stream<List<String>> borders() {
        return STATES.stream()
                .flatMap(state -> state.neighbours().isEmpty()
                        ? Stream.of(List.of(state.postal()))
                        : state.neighbours().stream().map(neighbour -> List.of(state.postal(), neighbour)));
    }

    private record State(String fips, String postal, String name, List<String> neighbours) {
        static State parse(String line) {
            String[] cells = line.split(",", -1);
            return new State(
                    String.valueOf(Integer.parseInt(cells[0])),
                    cells[1],
                    cells[2],
                    cells[3].isEmpty() ? List.of() : List.of(cells[3].split(" ", -1)));
        }

        boolean isCalled(String place) {
            return place.equals(fips) || place.equalsIgnoreCase(postal) || place.equalsIgnoreCase(name);
        }
    }
}

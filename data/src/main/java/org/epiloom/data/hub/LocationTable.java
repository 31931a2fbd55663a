package org.epiloom.data.hub;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epiloom.api.option.Problems;
import org.epiloom.data.table.Header;

/**
 * The list of places that many hubs keep in {@code auxiliary-data/locations.csv}.
 *
 * @param names each place's name by its code, if the table has names
 * @param populated the codes of the places that have a population
 */
public record LocationTable(Path file, Map<String, String> names, Set<String> populated) {
    public static LocationTable of(Hub hub) {
        LocationTable table =
                new LocationTable(hub.root().resolve("auxiliary-data/locations.csv"), new TreeMap<>(), new TreeSet<>());
        // The table is no part of the hubverse's format, so one of another form is of no use, and no fault.
        new Problems().check(table::fill);
        return table;
    }

    private void fill() {
        Header header = Tables.header(file);
        int code = Tables.column(header, "location");
        if (header.has("location_name")) {
            int name = Tables.column(header, "location_name");
            Tables.scan(header, row -> names.put(row.text(code), row.text(name)));
        }
        int people = Tables.column(header, "population");
        Tables.scan(header, row -> {
            if (row.digits(people) > 0) {
                populated.add(row.text(code));
            }
        });
    }
}

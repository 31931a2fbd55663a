/** Internal: turns the bytes of a CSV, TSV, xlsx, Parquet or gzip file into a header and rows. */
@NullMarked
package org.epiloom.data.table;

import org.jspecify.annotations.NullMarked;

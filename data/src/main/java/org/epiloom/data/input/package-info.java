/** Internal: finds, downloads and hashes the files that a scenario names. */
@NullMarked
package org.epiloom.data.input;

import org.jspecify.annotations.NullMarked;

/** Internal: writes a first scenario for a table. */
@NullMarked
package org.epiloom.runner.starter;

import org.jspecify.annotations.NullMarked;

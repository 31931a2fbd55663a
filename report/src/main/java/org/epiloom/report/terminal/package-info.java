/** Internal: what a finished run prints, made safe for a terminal. */
@NullMarked
package org.epiloom.report.terminal;

import org.jspecify.annotations.NullMarked;

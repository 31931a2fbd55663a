/** Internal: the phrases and figures that the terminal and the report share. */
@NullMarked
package org.epiloom.report.wording;

import org.jspecify.annotations.NullMarked;

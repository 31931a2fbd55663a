/** Internal: the commands. Results go to standard output, and all else to standard error. */
@NullMarked
package org.epiloom.runner.cli;

import org.jspecify.annotations.NullMarked;

/** The result files. Internal: the files are the public face, not these classes. */
@NullMarked
package org.epiloom.report.results;

import org.jspecify.annotations.NullMarked;

/** Internal: report.html, one file that works offline. Its scripts draw what this package writes as JSON. */
@NullMarked
package org.epiloom.runner.report;

import org.jspecify.annotations.NullMarked;

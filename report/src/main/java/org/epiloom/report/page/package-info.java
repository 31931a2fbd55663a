/** Internal: report.html, one file that works offline. Its scripts draw what this package writes as JSON. */
@NullMarked
package org.epiloom.report.page;

import org.jspecify.annotations.NullMarked;

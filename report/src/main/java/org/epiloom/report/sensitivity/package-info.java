/** Which parameters drive a simulation's outcomes, as the result file, the answer and the chart all give it. */
@NullMarked
package org.epiloom.report.sensitivity;

import org.jspecify.annotations.NullMarked;

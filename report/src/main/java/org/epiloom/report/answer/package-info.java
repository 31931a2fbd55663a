/** Internal: the answer to the reader's question, with which both the terminal and the report open. */
@NullMarked
package org.epiloom.report.answer;

import org.jspecify.annotations.NullMarked;

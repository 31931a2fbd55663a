/** Internal: the processes that serve a script's model, and the messages that they exchange with Epiloom. */
@NullMarked
package org.epiloom.scripts.worker;

import org.jspecify.annotations.NullMarked;

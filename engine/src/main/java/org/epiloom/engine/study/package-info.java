/** Internal: a scenario once it is checked and wired, ready to be run. */
@NullMarked
package org.epiloom.engine.study;

import org.jspecify.annotations.NullMarked;

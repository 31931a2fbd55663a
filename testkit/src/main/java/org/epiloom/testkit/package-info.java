/** The contract that every plugin must pass, as JUnit 5 tests. */
@NullMarked
package org.epiloom.testkit;

import org.jspecify.annotations.NullMarked;

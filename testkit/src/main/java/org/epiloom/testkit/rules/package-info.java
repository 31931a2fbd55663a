/** Internal: the contract's rules, which drive a plugin through the real engine. */
@NullMarked
package org.epiloom.testkit.rules;

import org.jspecify.annotations.NullMarked;

/** The entry point of a plugin jar, and how a plugin describes itself. */
@NullMarked
package org.epiloom.api;

import org.jspecify.annotations.NullMarked;

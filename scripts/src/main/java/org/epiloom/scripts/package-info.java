/** Internal: models in Python, R and other languages, as plugins that run in processes of their own. */
@NullMarked
package org.epiloom.scripts;

import org.jspecify.annotations.NullMarked;

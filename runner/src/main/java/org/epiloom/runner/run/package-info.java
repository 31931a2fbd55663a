/** Internal: one run from start to finish, and the folder that it leaves. */
@NullMarked
package org.epiloom.runner.run;

import org.jspecify.annotations.NullMarked;

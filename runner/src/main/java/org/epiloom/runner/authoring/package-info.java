/** Internal: what is made from plugins' descriptions for those who write scenarios and plugins. */
@NullMarked
package org.epiloom.runner.authoring;

import org.jspecify.annotations.NullMarked;

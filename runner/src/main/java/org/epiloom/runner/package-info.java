/** Runs a scenario from a Java program. With {@code org.epiloom.api} and the test kit, this package is Epiloom's public Java API; the packages below it are internal. */
@NullMarked
package org.epiloom.runner;

import org.jspecify.annotations.NullMarked;

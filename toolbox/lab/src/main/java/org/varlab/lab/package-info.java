/** The runnable jar's entry point. Nothing below this package is an API for other programs. */
@NullMarked
package org.varlab.lab;

import org.jspecify.annotations.NullMarked;

/** Reading the files that are packed in the jar, and the one way to write a file whole. */
@NullMarked
package org.varlab.internal.files;

import org.jspecify.annotations.NullMarked;

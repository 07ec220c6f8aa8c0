/** Notebook files: reading, executing without Jupyter, comparing and handing out. */
@NullMarked
package org.varlab.lab.notebook;

import org.jspecify.annotations.NullMarked;

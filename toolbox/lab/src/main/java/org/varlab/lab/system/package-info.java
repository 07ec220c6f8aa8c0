/** What the lab needs of the machine: child JVMs, safe writes, packed resources, the terminal. */
@NullMarked
package org.varlab.lab.system;

import org.jspecify.annotations.NullMarked;

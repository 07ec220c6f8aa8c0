/** Setting a machine up for Jupyter: the kernel's registration, and a folder of notebooks. */
@NullMarked
package org.varlab.lab.jupyter;

import org.jspecify.annotations.NullMarked;

/** Repeated runs, sweeps, statistics and audits. */
@NullMarked
package org.varlab.study;

import org.jspecify.annotations.NullMarked;

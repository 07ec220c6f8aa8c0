/** Runs of saved studies as a job array on a Slurm cluster. */
@NullMarked
package org.varlab.internal.slurm;

import org.jspecify.annotations.NullMarked;

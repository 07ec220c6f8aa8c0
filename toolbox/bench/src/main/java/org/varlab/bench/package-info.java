/** JMH benchmarks, and the report that sets their results against each other. */
@NullMarked
package org.varlab.bench;

import org.jspecify.annotations.NullMarked;

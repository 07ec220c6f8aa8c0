/** Places a printed table on a problem, replays its solutions and judges their claims. */
@NullMarked
package org.varlab.internal.audit;

import org.jspecify.annotations.NullMarked;

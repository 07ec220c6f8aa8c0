/** What the lessons need: a feeder for each student, and feedback on answers. */
@NullMarked
package org.varlab.course;

import org.jspecify.annotations.NullMarked;

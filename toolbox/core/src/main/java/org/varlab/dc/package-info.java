/** The DC model of a network: its flow, its shift factors and its optimal power flow. */
@NullMarked
package org.varlab.dc;

import org.jspecify.annotations.NullMarked;

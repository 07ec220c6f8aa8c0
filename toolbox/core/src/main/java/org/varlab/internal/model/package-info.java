/**
 * The one model of a problem on a network: settings, criteria and scenarios, under one evaluator. A
 * dispatch's parts are here too.
 */
@NullMarked
package org.varlab.internal.model;

import org.jspecify.annotations.NullMarked;

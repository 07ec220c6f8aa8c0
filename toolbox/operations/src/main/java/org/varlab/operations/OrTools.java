package org.varlab.operations;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.varlab.internal.Interrupts;
import org.varlab.operations.LinearSolution.Status;

/**
 * The one class that calls OR-Tools: its simplex method GLOP for linear programs, and SCIP for
 * those with integers. Both can be interrupted, and print nothing.
 */
final class OrTools {
  /** The solvers take any larger number for infinity. */
  static final double LARGEST = 1e20;

  private static final double[] NONE = {};
  private static final long POLL_NANOS = 1_000_000;

  /** Values and reduced costs are in the variables' order, and prices in the constraints'. */
  @SuppressWarnings("ArrayRecordComponent")
  record Answer(
      Status status, double bound, double[] values, double[] prices, double[] reducedCosts) {
    boolean hasValues() {
      return status == Status.OPTIMAL || status == Status.FEASIBLE;
    }

    boolean hasPrices() {
      return reducedCosts.length > 0;
    }

    Answer withBound(double proven) {
      return new Answer(status, proven, values, prices, reducedCosts);
    }
  }

  private OrTools() {}

  static Answer solve(LinearProgram program) {
    Interrupts.check("The solver");
    NativeLibrary.load();
    MPSolver solver = MPSolver.createSolver(program.hasIntegers() ? "SCIP" : "GLOP");
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      if (program.hasIntegers()) {
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, program.gap());
        // SCIP would take Ctrl-C away from Java, and its aggregation cuts slow unit commitment.
        solver.setSolverSpecificParametersAsString(
            "misc/catchctrlc = FALSE\nseparating/aggregation/freq = -1");
      }
      if (program.seconds() < Integer.MAX_VALUE) {
        solver.setTimeLimit((long) Math.ceil(1000 * program.seconds()));
      }
      write(program, solver);
      return read(program, solver, run(solver, parameters));
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  private static void write(LinearProgram program, MPSolver solver) {
    // The solver makes up its own names, since it is particular about them.
    List<MPVariable> columns =
        program.variables().stream()
            .map(x -> solver.makeVar(x.lower, x.upper, x.integer, ""))
            .toList();
    for (LinearConstraint constraint : program.constraints().values()) {
      MPConstraint row = solver.makeConstraint(constraint.lower(), constraint.upper());
      constraint.left.terms().forEach((x, a) -> row.setCoefficient(columns.get(x.index), a));
    }
    MPObjective objective = solver.objective();
    program
        .objective()
        .terms()
        .forEach((x, c) -> objective.setCoefficient(columns.get(x.index), c));
    objective.setOffset(program.objective().constant);
    objective.setOptimizationDirection(program.maximize());
  }

  /** Native code cannot see Java's interrupt, so it runs in a thread that this one watches. */
  private static MPSolver.ResultStatus run(MPSolver solver, MPSolverParameters parameters) {
    CompletableFuture<MPSolver.ResultStatus> result =
        CompletableFuture.supplyAsync(() -> solver.solve(parameters), OrTools::start);

    boolean interrupted = false;
    while (!result.isDone()) {
      LockSupport.parkNanos(POLL_NANOS);
      interrupted |= Thread.interrupted();
      if (interrupted) {
        // A solver that has not yet started would miss a single call.
        solver.interruptSolve();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    Interrupts.check("The solver");
    return result.join();
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(null, work, "linear solver", 16 << 20);
    thread.setDaemon(true);
    thread.start();
  }

  /** Asking for what a solver does not have makes it write to standard error. */
  private static Answer read(LinearProgram program, MPSolver solver, MPSolver.ResultStatus result) {
    Status status =
        switch (result) {
          case OPTIMAL -> Status.OPTIMAL;
          case FEASIBLE -> Status.FEASIBLE;
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          default -> Status.UNSOLVED;
        };
    if (status != Status.OPTIMAL && status != Status.FEASIBLE) {
      return new Answer(status, Double.NaN, NONE, NONE, NONE);
    }
    double[] values =
        Stream.of(solver.variables()).mapToDouble(MPVariable::solutionValue).toArray();
    double unknown = program.maximize() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    if (program.hasIntegers()) {
      double bound = solver.objective().bestBound();
      return new Answer(status, Math.abs(bound) < LARGEST ? bound : unknown, values, NONE, NONE);
    }
    return status == Status.FEASIBLE
        ? new Answer(status, unknown, values, NONE, NONE)
        : new Answer(
            status,
            solver.objective().value(),
            values,
            Stream.of(solver.constraints()).mapToDouble(MPConstraint::dualValue).toArray(),
            Stream.of(solver.variables()).mapToDouble(MPVariable::reducedCost).toArray());
  }
}

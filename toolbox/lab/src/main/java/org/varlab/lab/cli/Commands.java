package org.varlab.lab.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.Version;
import org.varlab.lab.system.SafeFiles;
import org.varlab.study.SlurmPlan;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command, runs it, and turns each kind of failure into a message and an exit code. */
public final class Commands {
  private Commands() {}

  private static Map<String, Supplier<Command>> all() {
    Map<String, Supplier<Command>> all = new LinkedHashMap<>();
    all.put("run", RunCommand::new);
    all.put("lab", LabCommand::new);
    all.put("install", InstallCommand::new);
    all.put("uninstall", UninstallCommand::new);
    all.put("init", InitCommand::new);
    all.put("handout", HandoutCommand::new);
    all.put("mark", MarkCommand::new);
    all.put("flow", FlowCommand::new);

    all.put("audit", AuditCommand::new);
    all.put("dispatch", DispatchCommand::new);
    all.put("opf", OpfCommand::new);
    all.put("economic", EconomicCommand::new);
    all.put("commit", CommitCommand::new);
    all.put("regulators", RegulatorsCommand::new);
    all.put("capacitors", CapacitorsCommand::new);
    all.put("plan", PlanCommand::new);
    all.put("stress", StressCommand::new);
    all.put("margin", MarginCommand::new);
    all.put("bound", BoundCommand::new);
    all.put("choose", ChooseCommand::new);
    all.put("convert", ConvertCommand::new);
    all.put("kernel", KernelCommand::new);
    return all;
  }

  /** Runs a command line and returns its exit code: 0, 1 if the work failed, 2 on bad input. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = new CommandLine(root());
    Map<String, Supplier<Command>> all = all();
    if (arguments.length > 0 && all.containsKey(arguments[0])) {
      // Reading every command's annotations would double the time of a quick one.
      all.keySet().removeIf(name -> !name.equals(arguments[0]));
    }
    all.forEach((name, command) -> line.addSubcommand(name, command.get()));
    line.getSubcommands()
        .values()
        .forEach(sub -> sub.<Command>getCommand().dropUnusedOptions(sub.getCommandSpec()));
    Optional.ofNullable(line.getSubcommands().get("lab"))
        .ifPresent(lab -> lab.setUnmatchedOptionsArePositionalParams(true));
    line.getSubcommands()
        .values()
        .forEach(command -> command.getCommandSpec().usageMessage().abbreviateSynopsis(true));
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30)
        .setParameterExceptionHandler((e, given) -> refuse(usageMessage(e), err))
        .setExecutionExceptionHandler((e, command, parsed) -> exitOn(e, out, err));
    try {
      int exit = line.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
      if (out.checkError()) {
        err.println(
            "varlab: The output could not all be written. Is the disk full, or the pipe closed?");
        return Math.max(exit, Command.FAILED);
      }
      return exit;
    } catch (OutOfMemoryError e) {
      err.println("Out of memory. Give Java more, as with VARLAB_JAVA_OPTS=-Xmx4g or java -Xmx4g.");
      return Command.FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static CommandSpec root() {
    CommandSpec root =
        CommandSpec.create()
            .name("varlab")
            .versionProvider(() -> new String[] {"VarLab " + Version.current()});
    root.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .customSynopsis("varlab COMMAND [OPTIONS]")
        .description("Voltage and reactive-power optimisation, in notebooks and at the prompt.")
        .footer("", "\"varlab COMMAND --help\" lists a command's options.");
    return root;
  }

  private static int exitOn(Exception e, PrintWriter out, PrintWriter err) throws Exception {
    if (e instanceof SlurmOptions.HandedOver) {
      out.println(e.getMessage());
      return Command.OK;
    }
    if (e instanceof SlurmPlan.UnfinishedException || e instanceof CancellationException) {
      err.println("varlab: " + FlagNames.in(String.valueOf(e.getMessage())));
      return Command.FAILED;
    }
    return refuse(message(e), err);
  }

  private static int refuse(String message, PrintWriter err) {
    err.println("varlab: " + message);
    return Command.BAD_INPUT;
  }

  private static String message(Exception e) throws Exception {
    if (e instanceof BadInputException) {
      return FlagNames.in(String.valueOf(e.getMessage()));
    }
    if (e instanceof IOException fault) {
      return SafeFiles.explain(fault);
    }
    if (e instanceof UncheckedIOException fault) {
      return SafeFiles.explain(Objects.requireNonNull(fault.getCause()));
    }
    throw e;
  }

  private static String usageMessage(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    if (e instanceof UnmatchedArgumentException unmatched) {
      String word = "\"" + unmatched.getUnmatched().get(0) + "\"";
      if (command.parent() == null) {
        String names =
            all().keySet().stream()
                .filter(name -> !name.equals("kernel"))
                .collect(Collectors.joining(", "));
        return "Unknown command " + word + ". Choose from: " + names + ".";
      }
      if (unmatched.isUnknownOption()) {
        String names =
            command.options().stream()
                .filter(option -> !option.hidden())
                .map(OptionSpec::longestName)
                .sorted()
                .collect(Collectors.joining(", "));
        return "Unknown option " + word + ". Choose from: " + names + ".";
      }
    }
    String problem =
        String.valueOf(e.getMessage())
            .replaceFirst("^Error: ", "")
            .replaceFirst("is not an? (int|long)$", "is not a whole number in range")
            .replaceFirst("is not a double$", "is not a number");
    return problem.replaceFirst("\\.$", "") + ". See \"" + command.qualifiedName() + " --help\".";
  }
}

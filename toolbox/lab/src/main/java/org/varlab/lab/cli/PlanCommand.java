package org.varlab.lab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.model.Model;
import org.varlab.internal.plan.Investment;
import org.varlab.problem.Catalogue;
import org.varlab.problem.FeederPlan;
import org.varlab.study.Study;
import org.varlab.view.FeederTables;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    description = "Plan a radial feeder: generators, banks, regulators and open lines.")
final class PlanCommand extends FeederCommand {

  @Option(names = "--generators", paramLabel = "N", description = "Site up to N generators.")
  int generators;

  @Option(
      names = "--power-factor",
      paramLabel = "PF|free",
      description = "The generators' lagging power factor, or free down to 0.7. Default: 1.")
  @Nullable String powerFactor;

  @Option(
      names = "--largest-generator",
      paramLabel = "MW",
      description = "Default: the feeder's whole load.")
  @Nullable Double largestMw;

  @Option(names = "--banks", paramLabel = "N", description = "Site up to N capacitor banks.")
  int banks;

  @Option(
      names = "--catalogue",
      paramLabel = "FILE",
      description = "The banks on offer, with the columns \"size (kvar)\" and \"cost\" for a year.")
  @Nullable Path catalogue;

  @Option(names = "--switched", description = "Let each bank give less at some load levels.")
  boolean switched;

  @Option(
      names = "--regulators",
      paramLabel = "N",
      description = "Site up to N voltage regulators.")
  int regulators;

  @CommandLine.Mixin PeriodOptions periods = new PeriodOptions();
  @CommandLine.Mixin RiskOptions caution = new RiskOptions();

  @Option(
      names = "--follow",
      paramLabel = "PROFILE",
      description = "The column of --periods that new generators follow, such as solar.")
  String profile = "";

  @Option(
      names = "--generator-price",
      paramLabel = "PER_KW",
      description = "To buy a generator, in total-cost.")
  double generatorPrice;

  @Option(
      names = "--regulator-price",
      paramLabel = "EACH",
      description = "To buy a regulator, in total-cost.")
  double regulatorPrice;

  @Option(
      names = "--years",
      paramLabel = "N",
      description = "Over which purchases are repaid. Default: 20.")
  double years = Investment.NONE.years();

  @Option(
      names = "--discount",
      paramLabel = "RATE",
      description = "The yearly discount rate. Default: 0.08.")
  double discount = Investment.NONE.discount();

  @Option(names = "--reconfigure", description = "Choose which lines are open.")
  boolean reconfigure;

  @Option(
      names = "--levels",
      paramLabel = "FACTOR:HOURS",
      split = ",",
      description = "The load levels of a year. Default: 1:8760.")
  List<String> levels = new ArrayList<>();

  @Option(
      names = "--energy-price",
      paramLabel = "PER_KWH",
      description =
          "Of the energy lost; in total-cost, of the energy drawn in periods that have no price.")
  @Nullable Double energyPrice;

  @Option(names = "--peak-price", paramLabel = "PER_KW_YEAR", description = "Of the largest loss.")
  @Nullable Double peakPrice;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      split = ",",
      description =
          "Any of loss, annual-cost, total-cost, deviation, supply, fvsi, vsi and margin. The last two are maximised. Default: loss.")
  List<String> objectives = new ArrayList<>();

  @Override
  public Integer call() {
    FeederPlan plan = withCosts(withBanks(withGenerators(withLevels())));
    if (plan.variables().isEmpty()) {
      throw new BadInputException(
          "There is nothing to plan. Give --generators N, --banks N, --regulators N or --reconfigure.");
    }
    Study study = study(plan);
    return report(study, () -> List.of(FeederTables.plans(plan, study.front())));
  }

  private FeederPlan withLevels() {
    // Each copy of the plan that is prepared repeats its notices.
    Set<String> said = ConcurrentHashMap.newKeySet();
    Consumer<String> once =
        notice -> {
          if (said.add(notice)) {
            err().println(FlagNames.in(notice));
          }
        };
    FeederPlan plan = (FeederPlan) withBand(FeederPlan.of(feeder()).withNotices(once));
    plan = reconfigure ? plan.withReconfiguration() : plan;
    if (periods.file != null && !levels.isEmpty()) {
      throw new BadInputException("--periods gives the loads, so leave out --levels.");
    }
    plan =
        periods
            .read(err()::println)
            .map(plan::over)
            .orElse(plan)
            .withRegulators(regulators)
            .withRisk(caution.risk())
            .withReliability(caution.reliability);
    for (String level : levels) {
      Fields fields = new Fields("--levels", level, 2, "FACTOR:HOURS, such as 0.5:2000,1:6760");
      plan = plan.withLevel(fields.number(0), fields.number(1));
    }
    return plan;
  }

  private FeederPlan withGenerators(FeederPlan feeder) {
    if (generators == 0 && (powerFactor != null || largestMw != null)) {
      throw new BadInputException("--power-factor and --largest-generator go with --generators N.");
    }
    if (!profile.isEmpty() && (generators == 0 || periods.file == null)) {
      throw new BadInputException("--follow goes with --generators N and --periods FILE.");
    }
    FeederPlan plan = feeder.withGenerators(generators, profile);
    plan = largestMw == null ? plan : plan.withLargestGenerator(largestMw);
    if (powerFactor == null) {
      return plan;
    }
    return powerFactor.strip().equalsIgnoreCase("free")
        ? plan.withFreePowerFactor()
        : plan.withPowerFactor(
            new Fields("--power-factor", powerFactor, 1, "a number such as 0.9, or free")
                .number(0));
  }

  private FeederPlan withBanks(FeederPlan plan) {
    if (banks == 0) {
      if (catalogue != null || switched) {
        throw new BadInputException("--catalogue and --switched go with --banks N.");
      }
      return plan;
    }
    if (catalogue == null) {
      throw new BadInputException(
          "--banks needs --catalogue FILE: a table with the columns \"size (kvar)\" and \"cost\".");
    }
    Catalogue offered = Catalogue.read(catalogue);
    return switched ? plan.withSwitchedBanks(banks, offered) : plan.withBanks(banks, offered);
  }

  private FeederPlan withCosts(FeederPlan unpriced) {
    FeederPlan plan = energyPrice == null ? unpriced : unpriced.withEnergyPrice(energyPrice);
    plan = peakPrice == null ? plan : plan.withPeakPrice(peakPrice);
    plan =
        plan.withGeneratorPrice(generatorPrice)
            .withRegulatorPrice(regulatorPrice)
            .withFinancing(years, discount);
    return objectives.isEmpty()
        ? plan
        : plan.minimize(Model.of(plan).criteria().directed(objectives));
  }
}

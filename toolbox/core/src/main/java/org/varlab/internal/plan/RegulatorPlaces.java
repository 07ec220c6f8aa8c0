package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.Regulator;
import org.varlab.grid.Bus;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;

/**
 * The encoding of a regulator placement: each variable is a place among the lines that can take a
 * regulator, counted from 1, or 0 for none.
 */
public final class RegulatorPlaces implements Encoding, Decoder {
  private final RadialFlow feeder;
  private final Regulator kind;
  private final int count;
  private final int[] lines;

  public RegulatorPlaces(RadialFlow feeder, Regulator kind, int count) {
    this.feeder = feeder;
    this.kind = kind;
    this.count = count;
    lines =
        feeder.lines().stream()
            .filter(line -> feeder.network().roleOf(feeder.farBus(line)) == Bus.Type.PQ)
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** The lines that can take a regulator, ascending. */
  public List<Integer> lines() {
    return Arrays.stream(lines).boxed().toList();
  }

  @Override
  public Regulator regulator() {
    return kind;
  }

  @Override
  public Decoder newDecoder() {
    return this;
  }

  @Override
  public Settings read(Map<String, Double> controls) {
    List<Setting> regulators = new ArrayList<>();
    new PlanNames(controls, List.of("R"), "R4, for a regulator on line 4")
        .of("R")
        .forEach(
            (line, tap) ->
                regulators.add(new Setting.Regulated(line, feeder.farBus(line), tap, kind)));
    return new Settings(regulators);
  }

  @Override
  public Devices newDevices() {
    Devices devices = new Devices(0, 0, 0, 1, 0);
    devices.regulated = new int[count];
    return devices;
  }

  @Override
  public void decode(double[] point, Devices into) {
    into.regulated = linesOf(point);
    into.repeats = -into.regulated.length;
    for (double place : point) {
      into.repeats += place > 0 ? 1 : 0;
    }
  }

  /** The distinct lines of a point. */
  public int[] linesOf(double[] point) {
    if (point.length != count) {
      throw new BadInputException(
          "This problem places %s, so a plan needs that many lines, not %s. Change the number with withCount."
              .formatted(Words.count(count, "regulator"), point.length));
    }
    int[] chosen = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      int place = (int) point[i];
      if (place != point[i] || place < 0 || place > lines.length) {
        throw new BadInputException(
            "A regulator's place is a whole number from 1 to %s, not %s."
                .formatted(lines.length, point[i]));
      }
      int first = 0;
      while (point[first] != place) {
        first++;
      }
      if (place > 0 && first == i) {
        chosen[found++] = lines[place - 1];
      }
    }
    return found == count ? chosen : Arrays.copyOf(chosen, found);
  }
}

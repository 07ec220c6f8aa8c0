package org.varlab.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.BadInputException;

class TypedCriteriaTest {
  private static final List<String> ABC = List.of("a (kW)", "b", "c");

  @TempDir Path folder;

  @Test
  void theUsualWaysOfTypingATableReadAlike() {
    for (String text :
        List.of(
            "plan,cost,loss\nMax,1200,0.5\n#2 pump,900,1.25",
            "Offers for 2025\n\n;plan;cost;loss\n;Max;1.200;0,5\n;#2 pump;900;1,25\n;Total;2100;1,75",
            "No.,plan,cost,loss,remark\n1,Max,1200,0.5,good\n2,#2 pump,900,1.25,\nSource: ours",
            "plan;cost;loss\n;EUR;kW\nMax;$1,200;0.5 kW\n#2 pump;900;1.25 kW",
            "cost,loss,plan\n1200,0.5,Max\n900,1.25,#2 pump",
            "| plan | cost | loss |\n|---|---|---|\n| Max | 1200 | 0.5% |\n| #2 pump | 900 | 1.25% |",
            ",cost,loss\nMax,1200,0.5\n,cost,loss\n#2 pump,900,1.25\nMean,1050,0.875")) {
      Alternatives read = Alternatives.parse(text);
      assertThat(read.criteria()).as(text).containsExactly("cost", "loss");
      assertThat(read.names()).as(text).containsExactly("Max", "#2 pump");
      assertThat(read.values("cost")).as(text).containsExactly(1200, 900);
      assertThat(read.values("loss")).as(text).containsExactly(0.5, 1.25);
    }
  }

  @Test
  void rowsOfDirectionsAndWeightsAreUsedAndWhatIsPassedOverIsNamed() {
    Alternatives read =
        Alternatives.parse(
            "plan,cost,life,colour\ntype,min,max,\nWeights,3,1,\nA,1,2,red\nB,3,4,blue\nC,,,");
    assertThat(read.names()).containsExactly("A", "B");
    assertThat(read.criteria().stream().map(read::isMaximized)).containsExactly(false, true);
    assertThat(read.weights().orElseThrow().values(read.criteria())).containsExactly(0.75, 0.25);
    assertThat(String.join(" ", read.notes())).contains("\"colour\"", "row 6 (\"C\")");
  }

  @Test
  void numbersInTheFirstColumnAreNamesOnlyIfTheyCanBe() {
    assertThat(Alternatives.parse("bus,loss\n14,2.5\n30,1.5").names()).containsExactly("14", "30");
    Alternatives unnamed = Alternatives.parse("loss,deviation\n4.5,2\n4.7,0.5");
    assertThat(unnamed.values("loss")).containsExactly(4.5, 4.7);
    assertThat(unnamed.notes()).singleElement().asString().contains("numbered");
  }

  @Test
  void anUnclearTableIsRefusedWithItsRow() {
    refused("p,a,b\nA,n/a,n/a\nB,1,2", "row 2: under a");
    refused("p,a,b\nA,1,\nB,1,2", "row 2: b is empty");
    refused("p,a,b\nA,1,2\nA,3,4", "also the name in row 2");
    refused("p,a,b\nA,1 kW,2\nB,3 MW,4", "row 3: \"3 MW\" is not in kW");
    refused("p,a,b\nA,1,2\nB,3,4,5\nC,5,6", "no heading");
    refused("p,a,b", "no table of alternatives");
  }

  @Test
  void judgementsReadAlikeAsAMatrixAHalfOrAList() throws IOException {
    for (String text :
        List.of(
            "1,2,6\n1/2,1,3\n1/6,1/3,1",
            "Our views\n;c;a;b\nb;3;0,5;1\nc;1;0,17;0,33\na;6;1;2\nSum;10;1,67;3,33",
            "a,b,c\n1,2,6\n,1,3\n,,1",
            "c,name,a,b\n6,a,1,2\n3,b,1/2,1\n1,c,1/6,1/3",
            "more,less,times\na,b,2\nc,a,1/6\nb,c,3")) {
      assertThat(judged(text).weights().values(ABC))
          .as(text)
          .containsExactly(new double[] {0.6, 0.3, 0.1}, within(1e-12));
    }
    assertThatThrownBy(() -> judged("1,2,6\n2,1,3\n1/6,1/3,1")).hasMessageContaining("reciprocal");
    assertThatThrownBy(() -> judged("1,2,6\n2-Jan,1,3\n1/6,1/3,1")).hasMessageContaining("=1/3");
    assertThatThrownBy(() -> judged("1,2\n1/2,1")).hasMessageContaining("needs 3 of each");
    assertThatThrownBy(() -> judged("a,b,2\nb,d,3"))
        .hasMessageContaining("Unknown criterion \"d\"");
  }

  private Pairwise judged(String text) throws IOException {
    return Pairwise.read(Files.writeString(folder.resolve("pairs.csv"), text), ABC);
  }

  private static void refused(String text, String reason) {
    assertThatThrownBy(() -> Alternatives.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}

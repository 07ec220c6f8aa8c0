package org.varlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/** Tables in the layouts that people use. All hold the networks of {@link FormsTest}. */
class TypedTablesTest {
  static final double FEEDER_LOSS = 0.0225437;
  static final double MESH_LOSS = 4.7751292;
  static final String LINES =
      "1,2,0.38,0.27\n2,3,0.74,0.49\n3,4,1.06,0.58\n2,5,0.59,0.44\n5,6,1.21,0.66\n";
  static final String LOADS = "2,240,110\n3,515,260\n4,130,70\n5,690,420\n6,205,95\n";
  private static final String BOTH =
      "1,2,0.38,0.27,240,110\n2,3,0.74,0.49,515,260\n3,4,1.06,0.58,130,70\n2,5,0.59,0.44,690,420\n5,6,1.21,0.66,205,95\n";
  private static final String LINE_HEAD = "From,To,R (ohm),X (ohm)\n";
  private static final String LOAD_HEAD = "Bus,P (kW),Q (kvar)\n";
  private static final String HEAD = "From,To,R (ohm),X (ohm),P (kW),Q (kvar)\n";
  private static final String APART = LINE_HEAD + LINES + "\n" + LOAD_HEAD + LOADS;
  static final String MESH =
      "1,2,0.018,0.055,0.022,1\n1,3,0.062,0.19,0.018,1\n2,3,0.047,0.15,0.015,1\n2,4,0.051,0.17,0.014,1\n3,4,0.014,0.042,0.006,1\n4,5,0,0.16,0,0.975\n";
  private static final String HEADED_MESH = "Base 100 MVA\nFrom,To,R (pu),X (pu),B/2,Tap\n" + MESH;

  private final Samples samples = new Samples();

  static void assertLoses(Network network, double lossMw) {
    assertThat(PowerFlow.of(network).solve().lossMw()).isCloseTo(lossMw, within(2e-7));
  }

  private Network read(String options, String text) {
    return samples.with(options).read(Samples.source("t.txt", text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from_bus,to_bus,r_ohm,x_ohm,p_kw,q_kvar",
        "FromBusID,ToBusID,Resistance (Ω),Reactance (Ω),Real Power Load (kW),Reactive Power Load (kVAr)",
        "Sending Node,Receiving Node,R(Ohms),X(Ohms),PL(kW),QL(kW)",
        "Send. end,Recv. end,r,x,Pd,Qd",
        "Bus i,Bus j,Rij,Xij,P load,Q load",
        "node1,node2,R [ohm],X [ohm],Active Power [kW],Reactive Power [kVAr]",
        "f_bus,t_bus,br_r,br_x,Load kW,Load kvar",
        "From Bus No.,To Bus No.,R,X,P at receiving end (kW),Q at receiving end (kvar)",
        "De,Para,Resistência,Reatância,P (kW),Q (kvar)",
        "Alku,Loppu,R (ohm),X (ohm),Teho,Loisteho",
        "首端节点,末端节点,电阻(Ω),电抗(Ω),有功(kW),无功(kvar)",
        "# from,to,r,x,p,q",
        "% from to R(ohm) X(ohm) P(kW) Q(kvar)",
        "Sending,Receiving,Line parameters,,Load at receiving end,\nbus,bus,R,X,P,Q\n,,ohm,ohm,kW,kvar",
        "From,To,R (ohm),X (ohm),P (kW),Q (kvar)\n1,2,3,4,5,6"
      })
  void readsHeadings(String header) {
    assertLoses(read("--base-kv 11", header + "\n" + BOTH), FEEDER_LOSS);
  }

  static Stream<String> feeders() {
    return Stream.of(
        APART,
        "6\n" + LOADS + LINES,
        LOAD_HEAD + LOADS + "-999\n" + LINE_HEAD + LINES + "-999\n",
        "No,"
            + HEAD
            + BOTH.replaceAll("(?m)^(.),(.)", "$2,$1,$2")
            + "7*,4,6,1.5,1.5,,\n* tie lines\n",
        "Q (kvar),P (kW),Bus,X (ohm),R (ohm),To,From\n95,205,6,0.27,0.38,2,1\n110,240,2,0.49,0.74,3,2\n260,515,3,0.58,1.06,4,3\n70,130,4,0.44,0.59,5,2\n420,690,5,0.66,1.21,6,5\n",
        "Name,"
            + HEAD
            + BOTH.replaceAll("(?m)^(.)", "% $1 base,$1")
            + "Total,13,20,3.98,2.44,1780,955\n",
        HEAD.replace("\n", ",State,Postcode,2019\n") + BOTH.replace("\n", ",Kerala,5064,7\n"),
        ("Name,"
                + HEAD
                + BOTH.replaceAll("(?m)^(.),(.)", "x,N$1,N$2")
                    .replace("x,N5,N6,1.21,0.66", "y,N5,M,1,0.5,-,-\nz,M,N6,0.21,0.16"))
            .replace(',', ' '),
        "Bus,Parent,R (ohm),X (ohm),P (kW),Q (kvar)\n1,,,,0,0\n"
            + BOTH.replaceAll("(?m)^(\\d),(\\d)", "$2,$1"),
        "From\tTo\tR\tX\tP\tQ\n"
            + BOTH.replaceAll(
                "(?m)^(.),(.),(.*),(.*),(.*),(.*)", "$1\t$2\t$3 ohm\t$4 ohm\t$5 kW\t$6 kvar"),
        LOAD_HEAD + LOADS + LINE_HEAD + LINES,
        APART.replace("2,3,0.74", "3,2,0.74").replace("1,2,0.38", "2,1,0.38"),
        HEAD + BOTH.replace("2,3,", "3,2,").replace("5,6,", "6,5,"),
        HEAD + BOTH + ",,,,1780,955\n",
        HEAD + BOTH + "Tie lines\n4,6,1.5,1.5\n",
        APART + "\nTie lines\n" + LINE_HEAD + "4,6,1.5,1.5\n",
        APART + "Total,1780,955\n",
        LINE_HEAD + LINES + "Loads\n" + LOADS,
        ("Line data of 6 buses\nFrom Bus,To Bus,R (ohm),X (ohm)\n"
                + LINES
                + "\nLoad data\nBus No,P (kW),Q (kVAr)\n"
                + LOADS)
            .replace(",", "   "),
        (LINES + "\n" + LOADS).replace(',', ' ').replace("\n", ";\n"),
        "LINES\n" + LINES + "LOADS\n" + LOADS,
        BOTH.replaceAll("(?m)^(\\d,\\d),([\\d.]+,[\\d.]+),(.*)", "$1,$3,$2"),
        APART.replaceAll("(?m)^(\\d),(\\d),", "N$1,N$2,").replaceAll("(?m)^(\\d),", "n$1,"),
        APART
            .replace("From,To,R (ohm),X (ohm)", "Branch,Z (ohm)")
            .replaceAll("(?m)^(\\d),(\\d),(.*),(.*)", "$1-$2,$3 + j$4"),
        "from,to,length_km,r_ohm_per_km,x_ohm_per_km,in_service\n1,2,2,0.19,0.135,True\n2,3,1,0.74,0.49,True\n3,4,1,1.06,0.58,True\n2,5,1,0.59,0.44,True\n5,6,0.5,2.42,1.32,True\n4,6,1,1,1,False\n"
            + LOAD_HEAD
            + LOADS,
        LINE_HEAD
            + LINES
            + "name,bus,p_mw,q_mvar\na,2,0.24,0.11\nb,3,0.5,0.2\nc,3,0.015,0.06\nd,4,0.13,0.07\ne,5,0.69,0.42\nf,6,0.205,0.095\n",
        LINE_HEAD
            + LINES
            + "Bus,P (kW),Q (kvar),Bus,P (kW),Q (kvar)\n1,0,0,4,130,70\n2,240,110,5,690,420\n3,515,260,6,205,95\n",
        LINE_HEAD + LINES + LOAD_HEAD + LOADS.replace(",", ",-"),
        LINE_HEAD
            + LINES
            + LOAD_HEAD
            + LOADS.replace("690,420", "790,450")
            + "Generators\n"
            + LOAD_HEAD
            + "5,100,30\n",
        "Bus,P (kW),Q (kvar),,From,To,R (ohm),X (ohm)\n6,205,95,,1,2,0.38,0.27\n5,690,420,,2,3,0.74,0.49\n4,130,70,,3,4,1.06,0.58\n3,515,260,,2,5,0.59,0.44\n2,240,110,,5,6,1.21,0.66\n",
        LINE_HEAD
            + "1,2,0.38,0.27,,Bus,P (kW),Q (kvar)\n2,3,0.74,0.49,,2,240,110\n3,4,1.06,0.58,,3,515,260\n2,5,0.59,0.44,,4,130,70\n5,6,1.21,0.66,,5,690,420\n,,,,,6,205,95\n",
        "1,2,0.38,0.27,,6,205,95\n2,3,0.74,0.49,,2,240,110\n3,4,1.06,0.58,,3,515,260\n2,5,0.59,0.44,,4,130,70\n5,6,1.21,0.66,,5,690,420\n",
        HEAD + BOTH.replaceFirst("\n", ",,Base MVA,100\n"),
        "Name,"
            + HEAD
            + BOTH.replaceAll("(?m)^(\\d),(\\d)", "#pump $2,$1,$2")
            + "# old,3,4,2,2,500,100\n",
        HEAD + BOTH + "#6,7,1,1,500,100\n",
        // After a reconfiguration, an open line's row still carries its load.
        HEAD.replace("\n", ",Status\n")
            + "1,2,0.38,0.27,240,110,1\n2,3,0.74,0.49,515,260,1\n3,4,1.06,0.58,130,70,1\n2,5,0.59,0.44,690,420,closed\n4,6,9,9,205,95,open\n6,5,1.21,0.66,0,0,1\n");
  }

  @ParameterizedTest
  @MethodSource("feeders")
  void readsLayoutsOfAFeeder(String text) {
    assertLoses(read("--base-kv 11", text), FEEDER_LOSS);
  }

  static Stream<String> meshes() throws IOException {
    String loads = "3,%1$s,1,0,0,52,21\n4,%1$s,1,0,0,37,12\n5,%1$s,1,0,0,44,17\n";
    String head = HEADED_MESH + "Bus No.,Bus Type,|V|,P_gen,Q_gen,P_load (MW),Q_load\n";
    Stream<String> numberings =
        Stream.of("321", "120", "123", "021", "012", "320")
            .map(
                codes ->
                    head
                        + "1,"
                        + codes.charAt(0)
                        + ",1.04,0,0,0,0\n2,"
                        + codes.charAt(1)
                        + ",1.02,45,0,18,9\n"
                        + loads.formatted(codes.charAt(2)));
    return Stream.concat(
        numberings,
        Stream.of(
            Files.readString(FormsTest.form("textbook-c.txt")),
            HEADED_MESH
                + "Bus,Pd (MW),Qd (Mvar)\n2,18,9\n3,52,21\n4,37,12\n5,44,17\n\nBus,Pg (MW),Vg,Qmin,Qmax\n1,0,1.04,-90,120\n2,45,1.02,-35,55\n",
            HEADED_MESH
                + "Bus,Type,V,P (pu),Q (pu)\n1,slack,1.04,,\n2,PV,1.02,0.27,\n3,PQ,,-0.52,-0.21\n4,PQ,,-0.37,-0.12\n5,PQ,,-0.44,-0.17\n",
            """
            baseMVA,100
            bus_i,type,Pd,Qd,Gs,Bs,area,Vm,Va,baseKV,zone,Vmax,Vmin
            1,3,0,0,0,0,1,1,0,132,1,1.1,0.9
            2,2,18,9,0,0,1,1,0,132,1,1.1,0.9
            3,1,52,21,0,0,1,1,0,132,1,1.1,0.9
            4,1,37,12,0,0,1,1,0,132,1,1.1,0.9
            5,1,44,17,0,0,1,1,0,132,1,1.1,0.9
            bus,Pg,Qg,Qmax,Qmin,Vg,mBase,status,Pmax,Pmin
            1,0,0,120,-90,1.04,100,1,300,0
            2,45,0,55,-35,1.02,100,1,300,0
            3,9,0,5,-5,1,100,0,30,0
            fbus,tbus,r,x,b,rateA,rateB,rateC,ratio,angle,status
            1,2,0.018,0.055,0.044,0,0,0,0,0,1
            1,3,0.062,0.19,0.036,0,0,0,0,0,1
            2,3,0.047,0.15,0.03,0,0,0,0,0,1
            2,4,0.051,0.17,0.028,0,0,0,0,0,1
            3,4,0.014,0.042,0.012,0,0,0,0,0,1
            4,5,0,0.16,0,0,0,0,0.975,0,1
            """));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void readsLayoutsOfAMesh(String text) {
    assertLoses(read("", text), MESH_LOSS);
  }

  static Stream<Arguments> ambiguous() {
    String bare = "From,To,R,X,P,Q\n" + BOTH;
    return Stream.of(
        arguments(bare, "--base-kv 11 --base-mva 100", "--units ohm,kW"),
        arguments(bare, "", "--units ohm,kW --base-kv KV"),
        arguments("Base 100 MVA\n" + bare, "", "--units ohm,kW --base-kv KV"),
        arguments(
            HEAD.replace("X (ohm)", "X (ohm),No")
                + "1,2,0.38,0.27,2,240,110\n2,3,0.74,0.49,3,515,260\n2,5,0.59,0.44,4,130,70\n3,4,1.06,0.58,5,690,420\n5,6,1.21,0.66,6,205,95\n",
            "--base-kv 11",
            "--columns=from,to,R,X,bus,P,Q"),
        arguments(
            APART + "\nWinter\n" + LOAD_HEAD + LOADS.replace("240", "300"),
            "--base-kv 11",
            "--columns=from,to,R,X+bus,P,Q+-"),
        arguments(
            APART
                .replaceAll("(?m)^(\\d),(\\d),", "1$1,1$2,")
                .replaceAll("(?m)^(\\d),", "1$1,")
                .replace("12,13,", "13,12,")
                .replace("15,16,", "15,17,1,1\n15,16,"),
            "--base-kv 11",
            "--slack 11"));
  }

  @ParameterizedTest
  @MethodSource("ambiguous")
  void refusesTwoReadingsWithTheOptionThatSettlesThem(String text, String options, String remedy) {
    assertThatThrownBy(() -> read(options, text)).hasMessageContaining(Samples.asCalls(remedy));
    assertLoses(read(options + " " + remedy.replace("KV", "11"), text), FEEDER_LOSS);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(LINE_HEAD + LINES, "there are lines but no loads"),
        arguments(
            LINE_HEAD + LINES + "\nP (kW),Q (kvar)\n240,110\n515,260\n", "one row for each bus"),
        arguments(APART + "7,10,5\n", "row 14: bus 7 is on no line"),
        arguments(APART + "3,10,5\n", "row 14: bus 3 is already in row 10"),
        arguments(
            HEAD + BOTH + "#REF!,7,1,1,5,5\n",
            "row 7: under \"From\", cell A7 holds the error #REF!"),
        arguments(HEAD + BOTH + "#REF!,#REF!,#REF!,#REF!,#REF!,#REF!\n", "cell A7 holds the error"),
        arguments(HEAD + "a,b,1,1,5,5\nb,c,,,,\n", "row 3: \"R (ohm)\" is empty"),
        arguments(
            HEAD.replace("\n", ",Status\n") + BOTH.replace("\n", ",0\n"), "every line is open"),
        arguments(HEAD.replace("\n", ",Status\n") + BOTH.replace("\n", ",2\n"), "must be 1 or 0"),
        arguments(
            HEAD.replace("\n", ",B\n") + BOTH.replace("\n", ",3\n"),
            "needs one of the units S, uS"),
        arguments(
            "Bus," + HEAD + BOTH.replaceAll("(?m)^(\\d)", "$1,$1"),
            "is not the far end of its line"),
        arguments("Alku,Loppu,X,R,Teho,Loisteho\n" + BOTH, "Cases.reader().columns("),
        arguments(
            "Base 100 MVA\n" + MESH + "\nBus,Pd (MW),Qd (Mvar)\n3,52,21\n",
            "B/2,tap+bus,P,Q\") or Cases.reader().columns(\"from,to,R,X,B,tap+bus,P,Q\")"),
        arguments(
            HEADED_MESH
                + "Bus,Type,V,P (MW),Q (Mvar)\n1,slack,1.04,,\n2,PV,1.02,27,\n3,PQ,,52,21\n",
            "may be its output or its load"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> read("--base-kv 11", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void noOptionIsAcceptedAndIgnored() {
    assertThatThrownBy(() -> read("--base-kv 11 --units ohm,MW", APART))
        .hasMessageContaining("\"P (kW)\" is in kW, but Cases.reader().units says ohm,MW");
    assertThatThrownBy(() -> read("--base-kv 11 --columns from,to,R,X,P,Q", APART))
        .hasMessageContaining("does not fit");
    assertThatThrownBy(() -> read("--slack 1", Samples.MATPOWER))
        .hasMessageContaining("for typed tables");
    assertThatThrownBy(() -> samples.with("--columns from,to,Y"))
        .hasMessageContaining("\"Y\" is not the name of a column");
    assertThatThrownBy(() -> samples.with("--units kW,ohm")).hasMessageContaining("as in ohm,kW");
  }

  @Test
  void saysWhatItUnderstoodWhenAsked() {
    read("--base-kv 11", APART);
    assertThat(samples.notices).isEmpty();
    samples.with("--base-kv 11").explain().read(Samples.source("t.txt", APART));
    assertThat(samples.notices)
        .containsExactly(
            "t.txt: read 6 buses, 5 lines and a load of 1.78 MW and 0.955 Mvar, fed at bus 1, from ohm and kW.");
  }

  @Test
  void convertsPowerFactorsChargingAndShunts() {
    Network network =
        read(
            "",
            "Base kV,10\nFrom,To,R (ohm),X (ohm),B (uS)\n1,2,1,2,500\nBus,S (kVA),pf,Capacitor (kvar)\n2,1000,0.8,300\n");
    assertThat(network.branches().get(0).bPu()).isCloseTo(0.005, within(1e-15));
    assertThat(
            new double[] {
              network.bus(2).loadMw(), network.bus(2).loadMvar(), network.bus(2).shuntMvar()
            })
        .containsExactly(new double[] {0.8, 0.6, 0.3}, within(1e-15));
  }

  @Test
  void feedersThatOpenTiesJoinHaveASourceEach() {
    Network network =
        read(
            "--base-kv 11",
            HEAD.replace("\n", ",Status\n") + "1,3,1,1,50,5,1\n2,4,1,1,50,5,1\n3,4,1,1,,,0\n");
    assertThat(network.generators()).extracting(Generator::bus).containsExactlyInAnyOrder(1, 2);
  }

  @Test
  void joinsFilesByPlusUnlessAFileHasThatName(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("r+x.csv"), LINE_HEAD + LINES);
    Files.writeString(folder.resolve("loads.csv"), LOAD_HEAD + LOADS);
    CaseReader reader = samples.with("--base-kv 11");
    assertLoses(
        reader.load(folder.resolve("loads.csv") + "+" + folder.resolve("r+x.csv")), FEEDER_LOSS);
    String joined = folder.resolve("r+x.csv") + "+loads.csv";
    assertThat(Cases.isAtHand(joined)).isTrue();
    assertLoses(reader.load(joined), FEEDER_LOSS);
    Files.writeString(Path.of(joined), HEAD + "1,2,1,1,5,5\n");
    assertThat(reader.load(joined).buses()).hasSize(2);
  }
}

package org.varlab.lab.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.varlab.lab.kernel.Cell.choice;
import static org.varlab.lab.kernel.Cell.interact;
import static org.varlab.lab.kernel.Cell.slider;
import static org.varlab.lab.kernel.Cell.toggle;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;

class InteractTest {
  private static final class Page implements Frontend {
    final List<Output> shown = new ArrayList<>();

    @Override
    public void print(boolean isError, byte[] bytes, int offset, int length) {
      throw new AssertionError("Printed text belongs in a frame.");
    }

    @Override
    public void display(Output output, String id) {
      shown.add(output);
    }

    @Override
    public void update(Output output, String id) {}

    @Override
    public void progress(String text, double fraction) {}

    @Override
    public void endProgress() {}
  }

  private final Page page = new Page();
  private final Kernel kernel = Kernel.on(page);

  private String html() {
    assertThat(page.shown).hasSize(1);
    return page.shown.get(0).data().get("text/html");
  }

  private List<String> frames() {
    Matcher data = Pattern.compile("data-flipbook=\"([^\"]*)\"").matcher(html());
    List<String> frames = new ArrayList<>();
    if (data.find()) {
      json(unescape(data.group(1)))
          .getAsJsonArray("frames")
          .forEach(frame -> frames.add(frame.getAsString().replaceAll("<.*?>", "")));
    }
    return frames;
  }

  private static String unescape(String html) {
    return html.replace("&quot;", "\"")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&");
  }

  private static JsonObject json(String text) {
    return JsonParser.parseString(text).getAsJsonObject();
  }

  @Test
  void aSliderGivesExactlyTheNumbersThatItShows() {
    Knob<Double> tenths = slider("x", 0, 0.3, 0.1);
    assertThat(tenths.texts()).containsExactly("0.0", "0.1", "0.2", "0.3");
    assertThat(tenths.value(3)).isEqualTo(0.3);
    assertThat(tenths.startingAt(0.3).start()).isEqualTo(3);
    assertThat(tenths.startingAt(0).start()).isZero();
    assertThat(slider("n", 10, 45, 10).texts()).containsExactly("10", "20", "30", "40");
    assertThat(slider("third", 0, 1, 1.0 / 3).value(3)).isEqualTo(1.0);
  }

  @Test
  void knobsThatCannotWorkAreRefused() {
    assertThatThrownBy(() -> slider("x", 1, 0, 0.1)).hasMessageContaining("lower end");
    assertThatThrownBy(() -> slider("x", 0, 1, 0)).hasMessageContaining("positive step");
    assertThatThrownBy(() -> slider("x", 0, Double.NaN, 1)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> slider("x", 0, 1, 1e-9)).hasMessageContaining("step larger");
    assertThatThrownBy(() -> slider("x", 0, 1, 0.1).startingAt(0.25))
        .hasMessageContaining("0.0, 0.1, …, 1.0");
    assertThatThrownBy(() -> choice("c", List.of())).hasMessageContaining("at least one");
    assertThatThrownBy(() -> choice("c", "a", "a")).hasMessageContaining("read the same");
  }

  @Test
  void aPageHoldsEveryFrameWhereTheyAreFew() {
    kernel.execute(
        "interact(choice(\"letter\", \"a\", \"b\"), toggle(\"twice\"), (s, on) -> on ? s + s : s)");
    assertThat(frames()).containsExactly("", "aa", "b", "bb");
    assertThat(page.shown.get(0).text()).isEqualTo("[interact: letter = a, twice = off]\n\na");
  }

  @Test
  void ofManyFramesOnlyTheFirstIsComputed() {
    List<List<Integer>> calls = new ArrayList<>();
    interact(List.of(slider("a", 0, 10, 1), slider("b", 0, 4, 1)), calls::add);
    assertThat(calls).containsExactly(List.of(5, 2));
    assertThat(html()).contains("the result for a = 5, b = 2").doesNotContain("<script");
  }

  @Test
  void slowFramesAreGivenUpAndTheTextStaysTheSame() {
    Interaction any = new Interaction(List.of(toggle("t")), at -> List.of(Output.text("" + at)));
    Output hurried = Flipbook.of(any, any.at(any.start()), Duration.ofNanos(1));
    Output whole = Flipbook.of(any, any.at(any.start()), Duration.ofDays(1));
    assertThat(hurried.data().get("text/html")).doesNotContain("<script");
    assertThat(whole.data().get("text/html")).contains("<script");
    assertThat(hurried.text()).isEqualTo(whole.text());
  }

  @Test
  void aFrameHoldsWhatWasPrintedAndShownAndThenTheError() {
    interact(
        slider("n", 0, 2, 1),
        n -> {
          Cell.printf("n is %d", n);
          Cell.show("then");
          return 6 / n;
        });
    assertThat(frames().get(0)).startsWith("n is 0\nthen\nArithmeticException: / by zero");
    assertThat(frames().get(2)).isEqualTo("n is 2\nthen\n3");
  }

  @Test
  void labelsAndResultsStayText() {
    String markup = "</script><b a='\"'>&lt;";
    interact(choice(markup, markup, markup + "!"), text -> text);
    assertThat(html()).doesNotContain("<b ").containsOnlyOnce("</script>");
    assertThat(unescape(frames().get(1))).isEqualTo(markup + "!");
  }

  @Test
  void markingCallsTheFunctionOnce() {
    Kernel.marking(page, false);
    List<Boolean> calls = new ArrayList<>();
    interact(toggle("t"), calls::add);
    assertThat(calls).containsExactly(false);
  }

  @Test
  void anInterruptEndsTheCellAndNotOnlyOneFrame() {
    CompletableFuture<?> cell =
        CompletableFuture.runAsync(
            () ->
                kernel.execute(
                    """
        interact(toggle("t"), on -> {
          System.setProperty("varlab.test.waits", "yes");
          while (!Thread.interrupted()) Thread.yield();
          return on;
        })"""));
    while (System.clearProperty("varlab.test.waits") == null && !cell.isDone()) {
      LockSupport.parkNanos(10_000_000);
    }
    kernel.interrupt();
    assertThatThrownBy(cell::join).hasMessageContaining("Interrupted.");
    assertThat(kernel.frontend()).isSameAs(page);
  }

  @Test
  void aWidgetComputesOnlyItsLatestPosition() {
    List<List<Integer>> calls = new ArrayList<>();
    Widget widget =
        new Widget(
            new Interaction(
                List.of(slider("n", 0, 9, 1)),
                at -> {
                  calls.add(at);
                  return List.of(Output.text("at " + at));
                }),
            List.of());
    String slider =
        widget.models().entrySet().stream()
            .filter(model -> model.getValue().containsKey("index"))
            .findFirst()
            .orElseThrow()
            .getKey();
    for (String index : List.of("1", "2", "7", "10", "-1", "null", "\"x\"")) {
      widget.move(slider, json("{\"index\": " + index + "}"));
    }
    List<String> changes = new ArrayList<>();
    widget.refresh((id, change) -> changes.add(change.toString()));
    widget.refresh((id, change) -> changes.add(change.toString()));
    assertThat(calls).containsExactly(List.of(7));
    assertThat(changes).singleElement().asString().contains("at [7]");
    assertThat(widget.models().get(slider)).containsEntry("index", 7);
  }
}

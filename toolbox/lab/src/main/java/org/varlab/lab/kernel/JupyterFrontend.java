package org.varlab.lab.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.ContentType;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.publish.PublishDisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishStream;
import io.github.spencerpark.jupyter.messages.publish.PublishStream.StreamType;
import io.github.spencerpark.jupyter.messages.publish.PublishUpdateDisplayData;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.util.EnumMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.markup.Html;

/**
 * Sends outputs to a Jupyter client. Printed text goes in batches: with a message for each line,
 * both the socket and Jupyter's server would drop most of a long listing.
 */
final class JupyterFrontend implements Frontend {
  private static final long BATCH_MILLIS = 100;
  private static final int BATCH_BYTES = 1 << 18;

  private final Map<StreamType, ByteArrayOutputStream> printed = new EnumMap<>(StreamType.class);
  private final Timer timer = new Timer("varlab-output", true);
  private final Widgets widgets = new Widgets(this);
  private @Nullable ShellReplyEnvironment request;
  private @Nullable String progressId;
  private @Nullable TimerTask nextBatch;

  static DisplayData bundle(Output output) {
    DisplayData bundle = new DisplayData();
    output.data().forEach(bundle::putData);
    output.metadata().forEach(bundle::putMetaData);
    return bundle;
  }

  /** From now on outputs belong to this request. Without one they go nowhere. */
  synchronized void answer(@Nullable ShellReplyEnvironment next) {
    flush();
    request = next;
  }

  /** Sends a message, after all that was printed before it. */
  synchronized <T extends ContentType<T>> void publish(T content) {
    flush();
    send(content);
  }

  /** Sends a message that has metadata. */
  synchronized <T extends ContentType<T>> void publish(T content, Map<String, Object> metadata) {
    flush();
    if (request != null) {
      request.publish(
          new Message<>(request.getContext(), content.getType(), content, null, metadata));
    }
  }

  Widgets widgets() {
    return widgets;
  }

  @Override
  public synchronized void print(boolean isError, byte[] bytes, int offset, int length) {
    ByteArrayOutputStream waiting =
        printed.computeIfAbsent(
            isError ? StreamType.ERR : StreamType.OUT, stream -> new ByteArrayOutputStream());
    waiting.write(bytes, offset, length);
    if (waiting.size() > BATCH_BYTES) {
      flush();
    } else if (nextBatch == null) {
      nextBatch =
          new TimerTask() {
            @Override
            public void run() {
              flush();
            }
          };
      timer.schedule(nextBatch, BATCH_MILLIS);
    }
  }

  @Override
  public void display(Output output, @Nullable String id) {
    DisplayData bundle = bundle(output);
    if (id != null) {
      bundle.setDisplayId(id);
    }
    publish(new PublishDisplayData(bundle));
  }

  @Override
  public void update(Output output, String id) {
    DisplayData bundle = bundle(output);
    bundle.setDisplayId(id);
    publish(new PublishUpdateDisplayData(bundle));
  }

  @Override
  public synchronized void progress(String text, double fraction) {
    String html = "<progress value=\"" + fraction + "\"></progress> " + Html.escape(text);
    Output bar = Output.of("text/html", html, text);
    if (progressId == null) {
      progressId = UUID.randomUUID().toString();
      display(bar, progressId);
    } else {
      update(bar, progressId);
    }
  }

  @Override
  public synchronized void endProgress() {
    if (progressId != null) {
      // The protocol cannot remove one output, but it can empty it.
      update(Output.of("text/html", "", ""), progressId);
      progressId = null;
    }
  }

  private synchronized void flush() {
    if (nextBatch != null) {
      nextBatch.cancel();
      nextBatch = null;
    }
    printed.forEach(
        (stream, waiting) -> {
          byte[] all = waiting.toByteArray();
          ByteBuffer bytes = ByteBuffer.wrap(all);
          CharBuffer text = CharBuffer.allocate(bytes.remaining());
          UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).decode(bytes, text, false);
          // Half a character waits for its other half.
          waiting.reset();
          waiting.write(all, bytes.position(), bytes.remaining());
          if (text.position() > 0) {
            send(new PublishStream(stream, text.flip().toString()));
          }
        });
  }

  private <T extends ContentType<T>> void send(T content) {
    if (request != null) {
      IJavaInternals.stampFullDates();
      request.publish(content);
    }
  }
}

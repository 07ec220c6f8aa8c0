package org.varlab.lab.kernel;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellHandler;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.request.ExecuteRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.varlab.Version;
import org.zeromq.ZMQ;

/** The parts of Jupyter's protocol that IJava leaves out. */
final class Protocol {
  private final Kernel kernel;
  private final JupyterConnection connection;
  private final ShellHandler<ExecuteRequest> stockExecute;

  private Protocol(Kernel kernel, JupyterConnection connection) {
    this.kernel = kernel;
    this.connection = connection;
    this.stockExecute = connection.getHandler(MessageType.EXECUTE_REQUEST);
  }

  /** Makes the kernel answer what comes over a connection. */
  static void attach(Kernel kernel, JupyterConnection connection) {
    kernel.becomeHandlerForConnection(connection);
    Protocol protocol = new Protocol(kernel, connection);
    connection.setHandler(MessageType.EXECUTE_REQUEST, protocol::execute);
    connection.setHandler(
        MessageType.KERNEL_INFO_REQUEST, (env, request) -> protocol.describe(env));
    connection.setHandler(
        MessageType.HISTORY_REQUEST,
        (env, request) ->
            reply(env, MessageType.HISTORY_REPLY, Map.of("status", "ok", "history", List.of())));
  }

  /** After an error or an interrupt, "Run All" must not go on to the cells that it queued. */
  private void execute(ShellReplyEnvironment env, Message<ExecuteRequest> request) {
    stockExecute.handle(env, request);
    if (!kernel.lastCellFailed() || !request.getContent().shouldStopOnError()) {
      return;
    }
    // The reply is still held back, so whatever waits now was sent before anyone saw the error.
    JupyterSocket shell = env.getShell();
    List<Message<?>> queued = new ArrayList<>();
    while ((shell.getEvents() & ZMQ.Poller.POLLIN) != 0) {
      queued.add(shell.readMessage());
    }
    env.resolveDeferrals();
    queued.forEach(message -> answerQueued((ShellChannel) shell, message));
  }

  private <T> void answerQueued(ShellChannel shell, Message<T> message) {
    ShellReplyEnvironment env = connection.prepareReplyEnv(shell, message);
    ShellHandler<T> handler = connection.getHandler(message.getHeader().getType());
    if (message.getContent() instanceof ExecuteRequest) {
      reply(env, MessageType.EXECUTE_REPLY, Map.of("status", "aborted"));
    } else if (handler != null) {
      handler.handle(env, message);
    }
    env.resolveDeferrals();
  }

  /** IJava's own reply has no status, which the protocol requires. */
  private void describe(ShellReplyEnvironment env) {
    reply(
        env,
        MessageType.KERNEL_INFO_REPLY,
        Map.of(
            "status", "ok",
            "protocol_version", Header.PROTOCOL_VERISON,
            "implementation", "varlab",
            "implementation_version", Version.current(),
            "language_info", kernel.getLanguageInfo(),
            "banner", kernel.getBanner(),
            "help_links", List.of()));
  }

  @SuppressWarnings("unchecked") // A message's content is only ever turned into JSON.
  private static void reply(
      ShellReplyEnvironment env, MessageType<?> type, Map<String, ?> content) {
    env.setBusyDeferIdle();
    env.reply(new Message<>(env.getContext(), (MessageType<Object>) type, content));
  }
}

package org.varlab.lab.cli;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** A command that was run, and what came of it. */
record Invocation(int exit, String out, String err) {
  /** Runs the words of a line, followed by arguments that may hold spaces. */
  static Invocation of(String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more).map(Object::toString))
            .toArray(String[]::new);
    int exit = Commands.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Invocation(exit, out.toString(), err.toString());
  }

  JsonObject json() {
    return new Gson().fromJson(out, JsonObject.class);
  }
}

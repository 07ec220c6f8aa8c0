package org.varlab.lab.page;

import static org.varlab.internal.markup.Html.escape;

import java.util.List;
import org.varlab.lab.marking.Mark;
import org.varlab.lab.marking.Mark.Answer;
import org.varlab.lab.marking.Mark.Exercise;

/** One student's marks, answers and verdicts. Whatever the student wrote appears as text. */
public final class FeedbackPage {
  private final StringBuilder body = new StringBuilder();

  private FeedbackPage() {}

  /** The whole page. */
  public static String html(String student, List<Mark> marks) {
    String title = "Feedback for " + escape(student);
    FeedbackPage page = new FeedbackPage();
    marks.forEach(page::add);
    return Layout.page(
        title,
        "<main class=\"index feedback\">\n<h1>" + title + "</h1>\n" + page.body + "</main>\n");
  }

  private void add(Mark mark) {
    heading("h2", mark.lesson(), mark.points(), mark.of());
    if (!mark.notes().isEmpty()) {
      body.append("<blockquote><ul>\n");
      mark.notes().forEach(note -> body.append("<li>").append(escape(note)).append("</li>\n"));
      body.append("</ul></blockquote>\n");
    }
    for (Exercise exercise : mark.exercises()) {
      heading("h3", exercise.title(), exercise.points(), exercise.of());
      exercise.answers().forEach(this::add);
      boolean isRight = exercise.points() == exercise.of();
      output(
          isRight ? "right" : "wrong",
          isRight && exercise.verdict().isEmpty() ? "Correct." : exercise.verdict());
    }
    mark.written().forEach(this::add);
  }

  private void add(Mark.Written answer) {
    if (answer.isMarked()) {
      heading("h3", "Written answer", answer.points(), answer.of());
    } else {
      body.append("<h3>Written answer</h3>\n");
    }
    body.append(
        "<p><em>%s</em></p>\n<p class=\"written\">%s</p>\n"
            .formatted(
                escape(answer.question()),
                answer.text().isEmpty() ? "There is no answer." : escape(answer.text())));
    output(answer.points() < answer.of() ? "wrong" : "right", answer.comment());
  }

  private void add(Answer answer) {
    body.append("<pre class=\"source\"><code>")
        .append(JavaHighlighter.html(answer.source()))
        .append("</code></pre>\n");
    output(answer.failed() ? "error" : "", answer.output());
  }

  private void heading(String tag, String text, double points, double of) {
    body.append(
        "<%s>%s <span class=\"points\">%s of %s</span></%1$s>\n"
            .formatted(tag, escape(text), Mark.format(points), Mark.format(of)));
  }

  private void output(String style, String text) {
    if (!text.isEmpty()) {
      body.append(
          "<div class=\"output\"><pre class=\"%s\">%s</pre></div>\n"
              .formatted(style, escape(text)));
    }
  }
}

package org.varlab.lab.notebook;

import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Cuts a Markdown page into cells at its fenced {@code java} blocks. */
final class MarkdownCells extends AbstractVisitor {
  private final String page;
  private final List<NotebookCell> cells = new ArrayList<>();
  private int done;

  private MarkdownCells(String page) {
    this.page = page;
  }

  static List<NotebookCell> split(String page) {
    MarkdownCells splitter = new MarkdownCells(page);
    Parser parser = Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    parser.parse(page).accept(splitter);
    splitter.addProseUpTo(page.length());
    return splitter.cells;
  }

  @Override
  public void visit(FencedCodeBlock block) {
    if ("java".equals(block.getInfo())) {
      List<SourceSpan> lines = block.getSourceSpans();
      SourceSpan last = lines.get(lines.size() - 1);
      addProseUpTo(lines.get(0).getInputIndex());
      cells.add(NotebookCell.of("code", block.getLiteral().stripTrailing()));
      done = last.getInputIndex() + last.getLength();
    }
  }

  private void addProseUpTo(int end) {
    String prose = page.substring(done, end).strip();
    if (!prose.isEmpty()) {
      cells.add(NotebookCell.of("markdown", prose));
    }
  }
}

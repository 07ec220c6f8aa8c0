package org.varlab.lab.page;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Renders one page's Markdown, and gathers its headings and opening paragraph on the way. */
final class MarkdownRenderer {
  private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());

  /** A heading, with its text as HTML. */
  record Section(int level, String id, String html) {}

  private final Parser parser = Parser.builder().extensions(EXTENSIONS).build();
  private final HtmlRenderer renderer =
      HtmlRenderer.builder()
          .extensions(EXTENSIONS)
          .attributeProviderFactory(context -> this::addId)
          .build();
  private final Formulae formulae = new Formulae();
  private final List<Section> sections = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private final UnaryOperator<String> links;
  private String opening = "";
  private boolean hasTooDeepCell;

  /** Prose whose links lead where {@code links} says. One that leads nowhere is plain text. */
  MarkdownRenderer(UnaryOperator<String> links) {
    this.links = links;
  }

  /** Renders a cell; {@code pictures} gives the address to use for each picture's own. */
  String html(String markdown, UnaryOperator<String> pictures) {
    try {
      return render(markdown, pictures);
    } catch (StackOverflowError e) {
      hasTooDeepCell = true;
      return "<p class=\"failed\">This Markdown is nested too deeply to be shown.</p>\n";
    }
  }

  boolean hasTooDeepCell() {
    return hasTooDeepCell;
  }

  private String render(String markdown, UnaryOperator<String> pictures) {
    Node document = parser.parse(formulae.hide(markdown));
    document.accept(
        new AbstractVisitor() {
          @Override
          public void visit(Link link) {
            link.setDestination(links.apply(link.getDestination()));
            visitChildren(link);
            if (link.getDestination().isEmpty()) {
              while (link.getFirstChild() != null) {
                link.insertBefore(link.getFirstChild());
              }
              link.unlink();
            }
          }

          @Override
          public void visit(Image image) {
            image.setDestination(pictures.apply(image.getDestination()));
          }

          @Override
          public void visit(Paragraph paragraph) {
            visitChildren(paragraph);
            if (opening.isEmpty() && !(paragraph.getFirstChild() instanceof Image)) {
              opening = inner(paragraph);
            }
          }

          @Override
          public void visit(FencedCodeBlock block) {
            if ("java".equals(block.getInfo())) {
              HtmlBlock coloured = new HtmlBlock();
              coloured.setLiteral(
                  "<pre><code>" + JavaHighlighter.html(block.getLiteral()) + "</code></pre>");
              block.insertBefore(coloured);
              block.unlink();
            }
          }
        });
    return formulae.restore(renderer.render(document));
  }

  List<Section> sections() {
    return sections;
  }

  /** The first paragraph, as HTML. */
  String opening() {
    return opening;
  }

  String typesetter() {
    return formulae.typesetter();
  }

  static String withoutTags(String html) {
    return html.replaceAll("<[^>]*>", "");
  }

  private void addId(Node node, String tag, Map<String, String> attributes) {
    if (node instanceof Heading heading) {
      String html = inner(heading).replaceAll("</?a\\b[^>]*>", "");
      String slug =
          withoutTags(html)
              .toLowerCase(Locale.ROOT)
              .replaceAll("&\\w+;|[^\\p{L}\\d -]", "")
              .replace(' ', '-');
      String id = slug;
      for (int n = 1; !ids.add(id); n++) {
        id = slug + "-" + n;
      }
      attributes.put("id", id);
      sections.add(new Section(heading.getLevel(), id, html));
    }
  }

  private String inner(Node block) {
    StringBuilder html = new StringBuilder();
    for (Node child = block.getFirstChild(); child != null; child = child.getNext()) {
      renderer.render(child, html);
    }
    return formulae.restore(html.toString());
  }
}

#!/usr/bin/env bash
# Shows that exported tables and figures compile with pdflatex, and that awkward text stays text.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cat > "$work/export.md" <<'PAGE'
```java
var folder = Path.of(System.getenv("EXPORT_FOLDER"));
var awkward = Tables.of("[name] & co", "Q (Mvar)").title("100% \n\\undefined")
    .row("<b>x</b>", -1.5).row("=1+1", 2.5e-8).row("50%_a", Double.NaN)
    .row("[1]", Double.NEGATIVE_INFINITY).row("*{#$~^}|\"`--", 0).row("\\undefined", 1)
    .row("é ε ≤ 5 € ±2° d⁻ f₀", 2);
var problem = Benchmarks.ieee30();
var comparison = Comparison.of(problem, DifferentialEvolution.basu(), Lshade.standard())
    .runs(3).evaluations(2000).run();
Export.save(awkward, folder.resolve("awkward.tex"));
Export.save(comparison, folder.resolve("scores.tex"));
Export.save(Tables.verdicts(comparison), folder.resolve("verdicts.tex"));
Export.save(Audit.of(problem, ControlTable.bundled("basu-ieee30")), folder.resolve("audit.tex"));
Export.save(Plots.box(comparison), folder.resolve("box.png"));
```
PAGE
EXPORT_FOLDER=$work "$root/varlab" run "$work/export.md" --out "$work/out"

cat > "$work/paper.tex" <<'PAPER'
\documentclass{article}
\usepackage{booktabs,graphicx}
\begin{document}
\input{awkward}\par \input{scores}\par \input{verdicts}\par \input{audit}\par
\includegraphics[width=\linewidth]{box}
\setbox0\hbox{\input{awkward}}\showboxdepth=99 \showboxbreadth=9999 \tracingoutput=1
\shipout\box0
\end{document}
PAPER
cd "$work"
pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape paper.tex > pdflatex.out 2>&1 ||
  { tail -30 pdflatex.out; exit 1; }

# The log lists every letter that was set, one to a line. "ned" ends the word that would be a command.
letters=$(sed -nE 's|^\.+\\OT1/cmr/m/n/10 (.)$|\1|p' paper.log | tr -d '\n')
for text in '=1+1' '50%a' '[1]' 'ned'; do
  [[ $letters == *"$text"* ]] || { echo "\"$text\" was not typeset as text." >&2; exit 1; }
done
echo "The exported LaTeX compiles."

for (const formula of document.querySelectorAll(".tex")) {
  katex.render(formula.textContent, formula, {
    displayMode: formula.classList.contains("display"),
    throwOnError: false,
    strict: false,
  });
}

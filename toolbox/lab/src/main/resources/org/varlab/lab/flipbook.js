// Gives each still interaction on the page its controls, over the frames that were computed for it.
(function () {
  "use strict";

  function add(parent, tag, style, text) {
    const element = parent.appendChild(document.createElement(tag));
    element.style.cssText = style;
    element.textContent = text || "";
    // Otherwise JupyterLab takes a control's arrow keys, to move between cells.
    element.toggleAttribute("data-lm-suppress-shortcuts", tag === "input" || tag === "select");
    return element;
  }

  // Returns a function that reads the index of the control's value.
  function addControl(panel, [kind, name, texts, start]) {
    const label = add(panel, "label", "display:flex;flex-wrap:wrap;gap:2px 12px;align-items:center;margin:6px 0");
    add(label, "span", "flex:0 1 auto;min-width:7em", name);
    if (kind === "CHOICE") {
      const select = add(label, "select", "font:inherit;max-width:100%");
      texts.forEach((text) => select.add(new Option(text)));
      select.selectedIndex = start;
      return () => select.selectedIndex;
    }
    if (kind === "SWITCH") {
      const box = Object.assign(add(label, "input", ""), { type: "checkbox", checked: start === 1 });
      return () => Number(box.checked);
    }
    const shown = add(label, "output", "min-width:3.5em;font-weight:bold", texts[start]);
    const slider = add(label, "input", "flex:1 1 16em;min-width:0;accent-color:#0072b2");
    Object.assign(slider, { type: "range", min: 0, max: texts.length - 1, step: 1, value: start });
    slider.addEventListener("input", () => {
      shown.textContent = texts[slider.value];
      slider.setAttribute("aria-valuetext", shown.textContent);
    });
    return () => Number(slider.value);
  }

  document.querySelectorAll(".varlab-interact[data-flipbook]").forEach((root) => {
    const { knobs, frames } = JSON.parse(root.dataset.flipbook);
    delete root.dataset.flipbook;
    const [note, frame] = root.children;
    const opening = frame.innerHTML;
    const panel = add(root, "div", "max-width:40em");
    note.replaceWith(panel);
    const readers = knobs.map((knob) => addControl(panel, knob));
    panel.addEventListener("input", () => {
      const number = readers.reduce((sum, read, k) => sum * knobs[k][2].length + read(), 0);
      frame.replaceChildren(document.createRange().createContextualFragment(frames[number] || opening));
    });
  });
})();

// Adds switches, sliders and a read-out to each weight explorer on the page that has none yet.
(function () {
  "use strict";
  const ACCENT = "#d55e00";

  function add(parent, tag, className, style, text) {
    const element = parent.appendChild(document.createElement(tag));
    element.className = className;
    element.style.cssText = style;
    element.textContent = text || "";
    // Otherwise JupyterLab takes a control's arrow keys, to move between cells.
    element.toggleAttribute("data-lm-suppress-shortcuts", tag === "input" || tag === "select");
    return element;
  }

  function addSlider(panel, objective, steps) {
    const label = add(panel, "label", "", "display:flex;flex-wrap:wrap;gap:2px 12px;align-items:center;margin:4px 0");
    add(label, "span", "", "flex:1 1 7em;max-width:12em;font-weight:normal", "Weight on " + objective);
    const shown = add(label, "output", "", "flex:0 0 3em;padding:0;text-align:right");
    // Where there is little room, the slider takes a line of its own.
    const input = add(label, "input", "", "flex:4 1 16em;min-width:0;margin:4px 0;accent-color:" + ACCENT);
    Object.assign(input, { type: "range", min: 0, max: steps, step: 1 });
    return { input, shown };
  }

  function addSwitch(panel, name, choices) {
    const label = add(panel, "label", "", "display:flex;flex-wrap:wrap;gap:0 8px;min-width:0;align-items:center;font-weight:normal", name);
    const select = add(label, "select", "", "font:inherit;padding:2px 4px;max-width:100%");
    new Set(choices.filter(Boolean)).forEach((choice) => select.add(new Option(choice, choice)));
    label.style.display = select.length ? "flex" : "none";
    return select;
  }

  function addReading(grid, heading) {
    const cell = add(grid, "div", "reading", "");
    const line = add(cell, "div", "", "display:flex;justify-content:space-between;gap:8px");
    add(line, "span", "", "opacity:0.75", heading);
    const value = add(line, "b", "", "");
    const track = add(cell, "div", "", "height:4px;background:rgba(128,128,128,0.2)");
    return { cell, value, bar: add(track, "div", "", "height:4px;background:#0072b2") };
  }

  // The other weights keep the proportions that they had when this slider was taken hold of.
  function rebalanced(weights, moved, weight) {
    const rest = 1 - weights[moved];
    return weights.map((w, k) =>
      k === moved ? weight : (1 - weight) * (rest > 1e-3 ? w / rest : 1 / (weights.length - 1)));
  }

  function nearest(stops, wanted, moved) {
    const distance = (weights) =>
      weights.reduce((sum, w, k) => sum + (k === moved ? 100 : 1) * (w - wanted[k]) ** 2, 0);
    return stops.reduce((best, stop) => (distance(stop) < distance(best) ? stop : best));
  }

  function start(root) {
    const { start, objectives, stops, settings, names, rows, places } = JSON.parse(root.dataset.explorer);
    const steps = new Set(stops.map((weights) => weights[0])).size - 1;
    const picture = root.firstElementChild;
    const rings = places.map(() => add(picture, "div", "ring",
      "position:absolute;box-sizing:border-box;width:22px;height:22px;margin:-11px 0 0 -11px;" +
      "border-radius:50%;pointer-events:none;border:3px solid " + ACCENT));
    const panel = add(root, "div", "", "padding:6px 12px;font-variant-numeric:tabular-nums");
    root.insertBefore(panel, picture.nextSibling);
    const switches = add(panel, "div", "", "display:flex;flex-wrap:wrap;gap:6px 24px;margin:4px 0 8px");
    const rule = addSwitch(switches, "Rule", settings.map((setting) => setting[0]));
    const normalization = addSwitch(switches, "Normalisation", settings.map((setting) => setting[1]));
    const sliders = objectives.map((objective) => addSlider(panel, objective, steps));
    const chosen = add(panel, "div", "chosen", "margin:10px 0 6px;font-weight:bold");
    chosen.setAttribute("aria-live", "polite");
    const grids = [11, 8.5].map((em) => add(panel, "div", "",
      "display:grid;gap:6px 18px;margin-bottom:12px;font-size:13px;" +
      "grid-template-columns:repeat(auto-fill,minmax(min(100%," + (em + 2) + "em),1fr))"));
    const readings = rows.map(([heading], i) => addReading(grids[i < objectives.length ? 0 : 1], heading));

    add(panel, "small", "", "opacity:0.75", "A bar runs from the least to the greatest value among the plotted solutions.");

    let current = stops[start];
    let held = { slider: -1, weights: current };

    function show(weights) {
      // A sweep's own answers have no normalisation to switch.
      const [, scale, footnote, stretches] = settings.find(([name, scale]) =>
        name === rule.value && (!scale || scale === normalization.value));
      normalization.disabled = !scale;
      normalization.parentElement.style.visibility = scale ? "" : "hidden";
      root.querySelector(".scale").textContent = footnote;
      const stop = stops.indexOf(weights);
      const [, index] = stretches.filter(([from]) => from <= stop).pop();
      const feasible = index >= 0;
      const solution = feasible ? index : -1 - index;
      sliders.forEach(({ input, shown }, k) => {
        input.value = Math.round(weights[k] * steps);
        shown.textContent = weights[k].toFixed(3);
      });
      chosen.textContent = "Chosen: " + names[solution] + (feasible ? "" : " (infeasible)");
      rings.forEach((ring, p) => {
        const [x, y] = places[p][solution];
        Object.assign(ring.style, { left: x + "%", top: y + "%", display: x === null ? "none" : "" });
      });
      readings.forEach(({ cell, value, bar }, i) => {
        const [, texts, lengths] = rows[i];
        cell.style.display = texts[solution] ? "" : "none";
        value.textContent = texts[solution];
        bar.style.width = lengths[solution] + "%";
      });
    }

    sliders.forEach(({ input }, k) => input.addEventListener("input", () => {
      if (held.slider !== k) {
        held = { slider: k, weights: current };
      }
      current = nearest(stops, rebalanced(held.weights, k, input.value / steps), k);
      show(current);
    }));
    [rule, normalization].forEach((select) => select.addEventListener("change", () => show(current)));
    show(current);
  }

  document.querySelectorAll(".varlab-explorer[data-explorer]").forEach((root) => {
    if (!root.querySelector(".ring")) {
      start(root);
    }
  });
})();

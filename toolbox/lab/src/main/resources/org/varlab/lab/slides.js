// Deals a page's blocks on to slides. A heading starts a slide, and a full slide runs on to the next.
function dealSlides() {
  const main = document.querySelector("main");
  const blocks = [...main.querySelectorAll(":scope > section > :not(.figure > .source, script, style)")];
  const deck = document.createElement("div");
  deck.className = "deck";
  main.replaceWith(deck);
  let title = null;
  let body = null;

  const isFull = () => body.scrollHeight > body.clientHeight + 1 || body.scrollWidth > body.clientWidth + 1;
  function start(heading) {
    const slide = deck.appendChild(document.createElement("section"));
    slide.className = "slide";
    if (heading) slide.append(heading);
    body = slide.appendChild(document.createElement("div"));
    body.className = "body prose";
  }
  function runOn() {
    const again = title && title.cloneNode(true);
    if (again) again.removeAttribute("id");
    start(again);
  }
  /** A picture gives up some of its height, so as to stay with the words about it. */
  function squeezePicture() {
    const picture = body.querySelector(".output > img");
    const height = picture ? picture.clientHeight - (body.scrollHeight - body.clientHeight) : 0;
    if (isFull() && height >= 380) picture.style.maxHeight = height - 1 + "px";
  }
  function shrink(block) {
    const tooWide = () => block.scrollWidth > block.clientWidth + 1;
    for (let zoom = 0.95; (isFull() || tooWide()) && zoom >= 0.3; zoom -= 0.05) block.style.zoom = zoom;
  }
  /** Long code is cut between its lines, which no coloured span crosses but a comment or a text block. */
  function cut(code) {
    const lines = code.firstChild.innerHTML.split("\n");
    const closed = (part) => part.join("").split("<span").length === part.join("").split("</span").length;
    let count = Math.ceil(lines.length / Math.ceil(lines.length / 20));
    while (count < lines.length && !closed(lines.slice(0, count))) count++;
    if (count >= lines.length) return [code];
    const rest = code.cloneNode(true);
    code.firstChild.innerHTML = lines.slice(0, count).join("\n");
    rest.firstChild.innerHTML = lines.slice(count).join("\n");
    return [code, ...cut(rest)];
  }

  for (const block of blocks.flatMap((each) => (each.matches("pre.source") ? cut(each) : [each]))) {
    if (block.matches("h1, h2, h3")) {
      if (body && !body.firstChild && !title.matches("h1")) body.parentNode.remove();
      start((title = block));
      continue;
    }
    if (!body) start(null);
    body.append(block);
    squeezePicture();
    if (isFull() && body.children.length > 1) {
      // A formula or a list stays with the sentence that leads to it.
      const lead = block.previousElementSibling;
      const leads = body.children.length > 2 && lead.matches("p") && /[^.?!]$/.test(lead.textContent.trim());
      runOn();
      body.append(...(leads && !lead.querySelector(".display") ? [lead] : []), block);
    }
    shrink(block);
  }

  const slides = [...deck.children];
  slides.forEach((slide, n) => (slide.dataset.number = `${n + 1} / ${slides.length}`));
  let shown = 0;
  function show(n) {
    shown = Math.max(0, Math.min(slides.length - 1, n));
    slides.forEach((slide, k) => slide.classList.toggle("shown", k === shown));
    history.replaceState(null, "", "#" + (shown + 1));
  }
  const fit = () => deck.style.setProperty("--fit", Math.min(innerWidth / 1280, innerHeight / 720));
  const steps = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -1e9, End: 1e9 };
  addEventListener("keydown", (key) => {
    if (steps[key.key] && !key.altKey && !key.target.matches("input, select")) show(shown + steps[key.key]);
  });
  addEventListener("click", (click) => {
    if (!click.target.closest("a, input, select, label, button")) show(shown + (click.clientX < innerWidth / 4 ? -1 : 1));
  });
  addEventListener("resize", fit);
  deck.classList.add("dealt");
  fit();
  show((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

// Pictures and the formulae's fonts must have their sizes first.
addEventListener("load", () => document.fonts.ready.then(dealSlides));

// One picture and its caption. The live and the offline explorers share this, after patch.js and drag.js.
// `tell` takes what the reader did: {key}, {drag, value} or {step}. `whole` finds the picture with its controls.
function mount(el, tell, whole) {
  el.innerHTML = `<div class="lobkit"><div class="picture"><svg></svg></div><svg class="hand" aria-hidden="true"></svg>
    <p class="caption" aria-live="polite"></p>
    <button class="full" aria-label="Full screen" title="Full screen. The arrow keys or a clicker then step.">
    <svg viewBox="0 0 16 16"><path d="M1 6V1h5M10 1h5v5M15 10v5h-5M6 15H1v-5"/></svg></button></div>`;
  const [picture, hand, caption, full] = [".picture", ".hand", ".caption", ".full"].map((part) => el.querySelector(part));
  const targets = () => [...picture.querySelectorAll("[data-key]")];

  picture.addEventListener("click", (event) => {
    const key = event.target.closest("[data-key]")?.dataset.key;
    if (key) tell({ key });
  });
  // The picture keeps only the keys that it has a use for, so that the others still work the notebook.
  const onKey = (event) => {
    const { key, target } = event;
    if (!picture.contains(target) || event.shiftKey || event.ctrlKey || event.metaKey) return;
    const move = { ArrowRight: [1, 0], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowUp: [0, -1] }[key];
    const onShape = target.dataset.key;
    const next = onShape ? move && nearest(target, targets(), move) : move?.[0] && targets()[0];
    if (next) next.focus();
    else if (!onShape && move?.[0]) tell({ step: move[0] });
    else if (onShape && (key === "Enter" || key === " ")) tell({ key: onShape });
    else return key === "Escape" && picture.closest(".jp-Cell")?.focus({ preventScroll: true });
    event.preventDefault();
    event.stopPropagation();
  };
  // On the window, it hears a key before JupyterLab does.
  picture.addEventListener("focusin", () => addEventListener("keydown", onKey, true));
  picture.addEventListener("focusout", () => removeEventListener("keydown", onKey, true));

  let pointed, held = [];
  // Give this class to these nodes, and to no others.
  const mark = (name, nodes) => {
    for (const node of whole().querySelectorAll(`.${name}`)) node.classList.remove(name);
    for (const node of nodes) node.classList.add(name);
  };
  // Hide the shapes whose copies are being dragged, and light all that shares the topic under the pointer.
  const light = () => {
    const same = (a, b) => a.dataset.role && a.dataset.role === b.dataset.role && a.dataset.topic === b.dataset.topic;
    mark("in-hand", held.length ? [...picture.firstChild.children].filter((node) => held.some((h) => same(h, node))) : []);
    const topic = pointed && CSS.escape(pointed);
    mark("lit", topic ? whole().querySelectorAll(`.picture [data-topic="${topic}"], .lobkit-topic-${topic}`) : []);
  };
  // Note the topic of the shape or slider that the pointer or the focus is on.
  const point = (target) => {
    const topic = target?.dataset?.topic ?? target?.closest?.("[class*=lobkit-topic-]")?.className.match(/lobkit-topic-(\S+)/)[1];
    if (!held.length && topic !== pointed) light((pointed = topic));
  };
  draggable(picture, hand, tell, (topic, shapes) => light((pointed = topic), (held = shapes)));
  full.hidden = !document.fullscreenEnabled; // a frame may forbid it
  full.addEventListener("click", () => (document.fullscreenElement ? document.exitFullscreen() : present(whole(), tell)));

  // Show a new picture and caption, and keep the focus on the shape that had it.
  const show = (svg, text, warning) => {
    const focused = picture.contains(document.activeElement) && document.activeElement;
    patch(picture.firstChild, svg);
    if (caption.textContent !== text) caption.textContent = text;
    caption.classList.toggle("warning", Boolean(warning));
    picture.tabIndex = targets().length ? 0 : -1;
    if (pointed || held.length) light();
    if (focused) (targets().find((t) => t.dataset.key === focused.dataset.key) ?? picture).focus({ preventScroll: true });
  };
  // Call this once the controls are on the page.
  const watch = () => {
    for (const name of ["pointerover", "focusin"]) whole().addEventListener(name, (event) => point(event.target));
    for (const name of ["pointerleave", "focusout"]) whole().addEventListener(name, () => point(null));
  };
  return { show, watch };
}

// Find the next target along the same row, or the closest one in the next row up or down.
function nearest(from, targets, [right, down]) {
  const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
  const [x0, y0] = centre(from.getBBox());
  const distance = (target) => {
    const [x, y] = centre(target.getBBox());
    const rows = Math.round((y - y0) / 4);
    return (right ? !rows && (x - x0) * right > 0 : rows * down > 0) ? 1000 * Math.abs(rows) + Math.abs(x - x0) : 0;
  };
  return targets.filter(distance).sort((a, b) => distance(a) - distance(b))[0];
}

// Fill the screen with an explorer, as large as it fits. A clicker sends arrows, or Page Up and Page Down.
async function present(whole, tell) {
  await whole.requestFullscreen();
  const parts = () => [...whole.children].filter((part) => part.offsetHeight);
  const fit = new ResizeObserver(() => {
    const height = parts().reduce((sum, part) => sum + part.offsetHeight + 6, 0);
    const zoom = Math.min(whole.clientWidth / 910, whole.clientHeight / height);
    if (Math.abs(zoom - (whole.style.getPropertyValue("--zoom") || 0)) > 0.02) whole.style.setProperty("--zoom", zoom);
  });
  for (const part of [whole, ...whole.children]) fit.observe(part);

  const showing = new AbortController();
  const onKey = (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 }[event.key];
    const typing = event.target.closest?.("textarea, select, [contenteditable=true], [role=slider], [type=text], [type=range]");
    if (!step || (typing && event.key.startsWith("Arrow"))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const turn = whole.querySelector(step > 0 ? ".lobkit-next" : ".lobkit-back"); // the lecture's own buttons
    if (turn) turn.click();
    else tell({ step });
  };
  window.addEventListener("keydown", onKey, { capture: true, signal: showing.signal });
  const left = () => document.fullscreenElement !== whole && (showing.abort(), fit.disconnect());
  document.addEventListener("fullscreenchange", left, { signal: showing.signal });
}

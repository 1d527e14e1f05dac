// One picture and its caption, replaced in place. The live and the offline explorers share this.
export function mount(el, pick) {
  el.innerHTML = '<div class="lobkit"><div class="picture"></div><p class="caption" aria-live="polite"></p></div>';
  const picture = el.querySelector(".picture");
  const caption = el.querySelector(".caption");
  const targets = () => [...picture.querySelectorAll("[data-key]")];

  picture.addEventListener("click", (event) => {
    const key = event.target.closest("[data-key]")?.dataset.key;
    if (key) pick(key);
  });
  picture.addEventListener("keydown", (event) => {
    const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (move) {
      const all = targets().sort((a, b) => a.dataset.key.localeCompare(b.dataset.key, "en", { numeric: true }));
      all.at((all.indexOf(document.activeElement) + move) % all.length)?.focus();
    } else if ((event.key === "Enter" || event.key === " ") && !event.shiftKey && event.target.dataset.key) {
      pick(event.target.dataset.key);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });

  return (svg, text, warning) => {
    const focused = picture.contains(document.activeElement) && document.activeElement;
    picture.innerHTML = svg; // every piece of text in it was escaped by svg.py
    caption.textContent = text;
    caption.classList.toggle("warning", Boolean(warning));
    picture.tabIndex = targets().length ? 0 : -1;
    if (focused) (targets().find((t) => t.dataset.key === focused.dataset.key) ?? picture).focus({ preventScroll: true });
  };
}

export default {
  render({ model, el }) {
    const show = mount(el, (key) => model.send({ key }));
    const update = () => show(...model.get("view"));
    model.on("change:view", update);
    update();

    // JupyterLab would take Enter and the arrow keys for itself.
    el.addEventListener("focusin", () => el.setAttribute("data-lm-suppress-shortcuts", "true"));

    model.on("msg:custom", (message, buffers) => {
      const link = document.createElement("a");
      link.href = URL.createObjectURL(new Blob(buffers));
      link.download = message.download;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    });
  },
};

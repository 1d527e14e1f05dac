// The live explorer's link to the kernel. It follows canvas.js in one module.
export default {
  render({ model, el }) {
    const show = mount(el, (key) => model.send({ key }));
    const update = () => show(...model.get("view"));
    model.on("change:view", update);
    update();

    // JupyterLab would take Enter and the arrow keys for itself.
    el.addEventListener("focusin", () => el.setAttribute("data-lm-suppress-shortcuts", "true"));

    // The controls can be reached only once the explorer is on the page.
    const placed = new ResizeObserver(() => {
      const explorer = el.closest(".lobkit-explorer");
      if (!explorer) return;
      placed.disconnect();
      const buttons = explorer.querySelectorAll(".widget-play button");
      ["Play or pause", "Stop"].forEach((name, place) => buttons[place]?.setAttribute("aria-label", name));
      for (const slider of explorer.querySelectorAll(".widget-slider")) complete(slider, model);
    });
    placed.observe(el);

    model.on("msg:custom", (message, buffers) => {
      const link = document.createElement("a");
      link.href = URL.createObjectURL(new Blob(buffers));
      link.download = message.download;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    });
  },
};

// ipywidgets leaves a slider's handle unnamed, and lets you type in a selection slider's box to no effect.
function complete(slider, model) {
  const [label, track, handle, box] = [".widget-label", ".noUi-target", ".noUi-handle", ".widget-readout"].map((part) =>
    slider.querySelector(part),
  );
  if (!track?.noUiSlider) return;
  handle.setAttribute("aria-label", label.textContent);
  const id = slider.className.match(/lobkit-slider-(\w+)/)?.[1];
  if (!id) return;
  let shown;
  track.noUiSlider.on("update", () => handle.setAttribute("aria-valuetext", (shown = box.textContent)));
  box.addEventListener("focus", () => getSelection().selectAllChildren(box));
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    handle.focus();
  });
  box.addEventListener("blur", () => {
    if (box.textContent !== shown) model.send({ slider: id, typed: box.textContent });
    box.textContent = shown; // until the kernel moves the slider
  });
}

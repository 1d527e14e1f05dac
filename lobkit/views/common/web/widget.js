// The live explorer's link to the kernel. It follows canvas.js in one module.
export default {
  render({ model, el }) {
    // An explorer that a prediction has revealed goes on the full screen with that prediction.
    const own = () => el.closest(".lobkit-explorer") ?? el;
    const whole = () => own().parentElement?.closest(".lobkit-explorer") ?? own();

    // One drag is on its way at a time. Of those that come meanwhile only the last is kept, so none can go stale.
    let busy = false, waiting = null, downloading = false;
    const tell = (message) => {
      if (message.drag && busy) return (waiting = message);
      busy ||= Boolean(message.drag);
      model.send(message);
    };
    const heard = (message, buffers) => {
      if (message.dragged) {
        const next = waiting;
        [busy, waiting] = [false, null];
        if (next) tell(next);
      } else if (message.download && downloading) {
        downloading = false; // every view hears this, and only the one that was clicked may save
        save(message.download, buffers);
      }
    };
    model.on("msg:custom", heard);

    const { show, watch } = mount(el, tell, whole);
    const update = () => show(...model.get("view"));
    model.on("change:view", update);
    update();

    // The controls can be reached only once the explorer is on the page. The workbench may hide the picture at first.
    const placed = setInterval(() => {
      if (own() === el || !el.isConnected) return;
      clearInterval(placed);
      watch();
      // The button that revealed it has gone, and the focus with it.
      const revealed = whole().querySelector(".lobkit-says:is(.right, .wrong)");
      if (revealed && document.activeElement === document.body) el.querySelector(".picture").focus({ preventScroll: true });
      const buttons = own().querySelectorAll(".widget-play button");
      ["Play or pause", "Stop"].forEach((name, place) => buttons[place]?.setAttribute("aria-label", name));
      for (const slider of own().querySelectorAll(".widget-slider")) complete(slider, model);
      own().addEventListener("click", (event) => {
        if (event.target.closest(".lobkit-download")) downloading = true;
        if (event.target.closest(".lobkit-upload")) upload(model);
      });
    }, 30);
    return () => {
      clearInterval(placed);
      model.off("msg:custom", heard);
      model.off("change:view", update);
    };
  },
};

// Have the browser save these bytes as a file.
function save(name, buffers) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob(buffers)), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// Ask for a file and send it. Of a large one only the size is sent, since Jupyter's server would drop the connection.
function upload(model) {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = async () => {
    const [file] = input.files;
    const buffers = file.size > model.get("upload_limit") ? [] : [await file.arrayBuffer()];
    model.send({ upload: file.name, size: file.size }, undefined, buffers);
  };
  input.click();
}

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

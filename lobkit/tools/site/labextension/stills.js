// A JupyterLab extension that shows an explorer's saved picture wherever its live controls cannot be shown.
//
// An explorer's output holds both a widget and a still. JupyterLab always chooses the widget, and once the kernel that
// made it has gone, shows "Error displaying widget: model not found". This changes only what is on the screen, never
// the notebook. It needs no build step: pyproject.toml installs this folder as it is, and live.py adds it to the site.
{
  // Before 0.4.0 an explorer's output had no mark, and is known by the words in its description.
  const OLD_STILL = / (Settings|Predict): /;
  // lobkit's progress bars have no mark either. They are known by what they count, or by showing only the time.
  const BAR = /\?(activity|cap|chain|pair|project|run|student)\/s\]$|^00:00: $/;

  // Put the still in the renderer, if the output is lobkit's and the renderer holds no live view. A bar has none.
  const showStill = (renderer, { data, metadata }) => {
    const { "image/png": png, "image/svg+xml": svg, "text/plain": alt } = data;
    if (renderer.widgets.length) return;
    if (BAR.test(alt)) renderer.node.replaceChildren();
    if (!(png || svg) || !(metadata.lobkit || OLD_STILL.test(alt))) return;
    const src = png ? `data:image/png;base64,${png}` : `data:image/svg+xml,${encodeURIComponent(svg)}`;
    const style = `max-width: 100%; width: ${metadata["image/png"]?.width}px`; // an SVG knows its own width
    renderer.node.replaceChildren(Object.assign(new Image(), { src, alt, style }));
    renderer.show(); // ipywidgets hides a view that was closed
  };

  // Have ipywidgets' renderer show the still while it looks for the widget, and again if it finds none.
  const extend = ({ WidgetRenderer: { prototype } }) => {
    const { renderModel } = prototype;
    prototype.renderModel = async function (output) {
      const looking = renderModel.call(this, output);
      showStill(this, output);
      await looking;
      showStill(this, output);
    };
  };

  // JupyterLab calls `init` with the modules that extensions share, and then `get` for this extension's plugin.
  let shared;
  const activate = async () => {
    const [ipywidgets] = Object.values(shared["@jupyter-widgets/jupyterlab-manager"]);
    extend((await ipywidgets.get())());
  };
  (window._JUPYTERLAB ??= {}).lobkit = {
    init: (modules) => (shared = modules),
    get: async () => () => ({ id: "lobkit:stills", autoStart: true, activate }),
  };
}

// The bar under a live notebook. It says what is happening and where the work is kept, and runs the lesson.
const bar = document.getElementById("lobkit-bar");
const KEPT = "Your work is saved in this browser only. Download it to keep it safe or hand it in.";
const NO_FILES = " In this window Python cannot open or save files: that needs https, and no private browsing.";

new ResizeObserver(() => {
  document.body.style.setProperty("--lobkit-bar", `${bar.offsetHeight}px`);
  window.jupyterapp?.shell.fit();
}).observe(bar);

function say(state, text) {
  bar.dataset.state = state;
  bar.querySelector("span").textContent = text;
}

function offer(name, action) {
  const button = bar.querySelector(`[name=${name}]`);
  button.hidden = false;
  button.onclick = action;
  return button;
}

async function until(find) {
  while (!find()) await new Promise((resume) => setTimeout(resume, 50));
  return find();
}

// The site's own copy of a notebook, which a learner's saved copy hides. Their own notebooks have none.
async function published(path) {
  const response = await fetch(`../files/${encodeURIComponent(path)}`, { cache: "no-cache" }).catch(() => null);
  return response?.ok ? response.json().catch(() => null) : null;
}

function code(notebook) {
  const cells = notebook.cells.filter((cell) => cell.cell_type === "code");
  return cells.map((cell) => [cell.source].flat().join("")).filter(Boolean).join("\n");
}

async function openBeside(contents, path, lesson) {
  const beside = path.replace(/\.ipynb$/, `-${lesson.metadata.lobkit.edition}.ipynb`);
  const there = await contents.get(beside, { content: false }).catch(() => null);
  if (!there) await contents.save(beside, { type: "notebook", format: "json", content: lesson });
  window.open(`index.html?path=${encodeURIComponent(beside)}`);
}

async function start() {
  if (location.protocol === "file:") return say("failed", "The live lessons need a web server, not a folder on disk.");
  const app = await until(() => window.jupyterapp);
  const panel = await until(() => app.shell.currentWidget?.sessionContext && app.shell.currentWidget);
  const { context, sessionContext } = panel;
  await context.ready;

  offer("download", async () => {
    await context.save();
    await context.download();
  });
  const lesson = await published(context.path);
  if (lesson?.metadata.lobkit && lesson.metadata.lobkit.edition !== panel.model.getMetadata("lobkit")?.edition) {
    offer("newer", () => openBeside(app.serviceManager.contents, context.path, lesson));
  }

  const slow = setTimeout(() => {
    say("failed", "Python has still not started. Check your connection, and reload the page if nothing is arriving.");
  }, 180_000);
  await sessionContext.ready;
  await sessionContext.session.kernel.requestExecute({ code: "", silent: true, store_history: false }).done;
  clearTimeout(slow);

  const ready = () => say("ready", navigator.serviceWorker?.controller ? KEPT : KEPT + NO_FILES);
  async function run() {
    bar.querySelector("[name=run]").hidden = true;
    say("loading", "Running the lesson: its pictures come alive from the top down.");
    // Cell by cell, since Run All would carry the reader off to the foot of the page.
    for (const cell of [...panel.content.widgets].filter((cell) => cell.model.type === "code")) {
      if (cell.isDisposed) continue;
      const reply = await cell.constructor.execute(cell, sessionContext).catch(() => null);
      if (reply === null || reply?.content.status === "error") break;
    }
    ready();
  }
  // There is no stop button, so a learner's own code must never start by itself: it might not end.
  if (lesson && code(lesson) === code(panel.model.toJSON())) return run();
  offer("run", run);
  ready();
}

start().catch((error) => say("failed", `The lesson could not start (${error}). Reload the page.`));

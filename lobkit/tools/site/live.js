// The bar under a live notebook. It says what is happening and where the work is kept, and runs the lesson.
const bar = document.getElementById("lobkit-bar");
const KEPT = "Your work is saved in this browser only. Download it to keep it safe or hand it in.";
const NO_FILES = " In this window Python cannot open or save files: that needs https, and no private browsing.";
const PATIENCE = 180_000; // milliseconds

new ResizeObserver(() => {
  document.body.style.setProperty("--lobkit-bar", `${bar.offsetHeight}px`);
  window.jupyterapp?.shell.fit();
}).observe(bar);

// Show a message in the bar. The state sets its colour.
function say(state, text) {
  bar.dataset.state = state;
  bar.querySelector("span").textContent = text;
}

function sayReady(opening = "") {
  say("ready", opening + KEPT + (navigator.serviceWorker?.controller ? "" : NO_FILES));
}

// Show a button of the bar with this action, or hide it if there is none.
function offer(name, action) {
  Object.assign(bar.querySelector(`[name=${name}]`), { hidden: !action, onclick: action });
}

// Wait until `find` returns something, and return that.
async function until(find) {
  while (!find()) await new Promise((resume) => setTimeout(resume, 50));
  return find();
}

// Pyodide hangs without a word if the server gives these files the wrong type.
async function checkServer() {
  if (location.protocol === "file:") throw new Error("it needs a web server, not a folder on disk");
  for (const [file, type] of [["pyodide.mjs", "javascript"], ["pyodide.asm.wasm", "application/wasm"]]) {
    const response = await fetch(`../pyodide/${file}`, { method: "HEAD" }).catch(() => null);
    if (response?.ok && !response.headers.get("Content-Type")?.includes(type)) {
      throw new Error(`the web server must send ${file} as ${type}. Please tell whoever runs the site`);
    }
  }
}

// Fetch the site's own copy of a notebook, which a learner's saved copy hides. Their own notebooks have none.
async function published(path) {
  const response = await fetch(`../files/${encodeURIComponent(path)}`, { cache: "no-cache" }).catch(() => null);
  return response?.ok ? response.json().catch(() => null) : null;
}

// Hash what the cells say, and not their outputs (FNV-1a).
function fingerprint(notebook) {
  const sources = notebook.cells.map((cell) => [cell.source].flat().join("")).filter(Boolean);
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(sources))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16);
}

// As `lobkit lab --update` does: a saved lesson is replaced by a newer one only if it is just as it was given.
function update(model, lesson, openBeside) {
  const newest = fingerprint(lesson);
  const given = model.getMetadata("lobkit_given");
  const mine = fingerprint(model.toJSON());
  if (mine === newest || mine === given) {
    if (given) model.fromJSON(lesson); // which also brings back its stills, in place of dead controls
    model.setMetadata("lobkit_given", newest);
  } else if (given !== newest) {
    offer("newer", openBeside);
  }
}

// Save the newer lesson under another name, and open it in a new tab.
async function openBeside(contents, path, lesson) {
  const beside = path.replace(/\.ipynb$/, `-new-${fingerprint(lesson).slice(0, 6)}.ipynb`);
  const there = await contents.get(beside, { content: false }).catch(() => null);
  if (!there) await contents.save(beside, { type: "notebook", format: "json", content: lesson });
  window.open(`index.html?path=${encodeURIComponent(beside)}`);
}

// Wait until the kernel answers, and warn if that takes very long.
async function pythonStarted(sessionContext) {
  const warning = "Python has still not started. Check your connection, and reload the page if nothing is arriving.";
  const slow = setTimeout(() => say("failed", warning), PATIENCE);
  await sessionContext.ready;
  await sessionContext.session.kernel.requestExecute({ code: "", silent: true, store_history: false }).done;
  clearTimeout(slow);
}

// Run the cells one by one, since Run All would carry the reader off to the foot of the page.
async function run(panel) {
  offer("run", null);
  const cells = panel.content.widgets.filter((cell) => cell.model.type === "code");
  for (const [done, cell] of cells.entries()) {
    if (cell.isDisposed) continue;
    say("loading", `Running cell ${done + 1} of ${cells.length}. The pictures come alive from the top down.`);
    const reply = await cell.constructor.execute(cell, panel.sessionContext).catch(() => null);
    if (reply === null || reply?.content.status === "error") {
      offer("run", () => run(panel));
      return sayReady(`It stopped at code cell ${done + 1}. `);
    }
  }
  sayReady();
}

async function start() {
  await checkServer();
  const app = await until(() => window.jupyterapp);
  const panel = await until(() => app.shell.currentWidget?.sessionContext && app.shell.currentWidget);
  const { context } = panel;
  await context.ready;
  offer("download", () => context.save().then(() => context.download()));

  const lesson = await published(context.path);
  if (lesson) update(context.model, lesson, () => openBeside(app.serviceManager.contents, context.path, lesson));
  await pythonStarted(panel.sessionContext);

  // There is no stop button, so a learner's own code must never start by itself: it might not end.
  if (lesson && fingerprint(lesson) === fingerprint(context.model.toJSON())) return run(panel);
  offer("run", () => run(panel));
  sayReady("Run all cells to bring the pictures to life. ");
}

start().catch((error) => say("failed", `The lesson could not start: ${error.message ?? error}.`));

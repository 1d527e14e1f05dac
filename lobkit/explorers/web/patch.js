// Replace a picture in place, and let its shapes glide to where they now belong.
const GLIDE = 220; // milliseconds
const PLACES = ["d", "x", "y", "cx", "cy", "transform"];
const NUMBER = /-?\d+\.?\d*/g;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

const parse = (head, inner) => Object.assign(document.createElement("div"), { innerHTML: `${head}${inner}</svg>` }).firstChild;

// svg.py writes one element a line and escapes all text. Keeping the elements that have not changed
// spares the browser most of its layout and painting.
function patch(root, svg) {
  const [head, ...lines] = svg.split("\n").slice(0, -1);
  if (!head) return;
  for (const { name, value } of parse(head, "").attributes) if (root.getAttribute(name) !== value) root.setAttribute(name, value);

  const before = identities(root);
  const places = new Map(lines.map((line, place) => [line, place]));
  const kept = [];
  for (const node of [...root.children]) {
    if (places.get(node.line) >= kept.length) kept[places.get(node.line)] = node;
    else node.remove();
  }
  const fresh = [...parse(head, lines.filter((_, place) => !kept[place]).join("")).children];
  const added = new Set(fresh);
  let next = null;
  for (let place = lines.length - 1; place >= 0; place--) {
    next = kept[place] ?? root.insertBefore(Object.assign(fresh.pop(), { line: lines[place] }), next);
  }
  if (stillness.matches) return;
  glide([...identities(root)].flatMap(([name, node]) => (added.has(node) && before.has(name) ? journeys(before.get(name), node) : [])));
}

// A shape is known by its role, topic and key, and by how many like it come before it.
function identities(root) {
  const [named, counts] = [new Map(), new Map()];
  for (const node of root.children) {
    const [role, topic, key] = ["data-role", "data-topic", "data-key"].map((name) => node.getAttribute(name));
    if (!(role || topic || key) || node.hasAttribute("data-grip")) continue;
    const kind = [node.tagName, role, topic, key].join();
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    named.set(kind + counts.get(kind), node);
  }
  return named;
}

function journeys(old, node) {
  return PLACES.flatMap((name) => {
    const [was, end] = [old.getAttribute(name), node.getAttribute(name)];
    if (!was || !end || was === end) return [];
    const [from, to] = [was, end].map((text) => (text.match(NUMBER) ?? []).map(Number));
    return from.length === to.length ? [{ node, name, from, to, end, between: end.split(NUMBER) }] : [];
  });
}

function glide(moving) {
  if (!moving.length) return;
  const began = performance.now() - 16; // so that the first frame painted has already moved
  const frame = () => {
    const share = 1 - Math.max(0, 1 - (performance.now() - began) / GLIDE) ** 3;
    moving = moving.filter(({ node }) => node.isConnected);
    for (const { node, name, from, to, end, between } of moving) {
      const numbers = from.map((start, k) => Math.round(10 * (start + share * (to[k] - start))) / 10);
      node.setAttribute(name, share < 1 ? between.map((text, k) => text + (numbers[k] ?? "")).join("") : end);
    }
    if (share < 1 && moving.length) requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame); // it runs before the next paint
}

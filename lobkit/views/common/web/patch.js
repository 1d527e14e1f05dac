// Replace a picture in place, and let its shapes glide to where they now belong.
// svg.py writes one element a line and escapes all text. Keeping the elements, and touching only what has changed,
// spares the browser most of its parsing, layout and painting.
const GLIDE = 220; // milliseconds
const PLACES = new Set(["d", "x", "y", "cx", "cy", "transform"]);
const NUMBER = /-?\d+\.?\d*/g;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

const parse = (head, inner) => Object.assign(document.createElement("div"), { innerHTML: `${head}${inner}</svg>` }).firstChild;
const opening = (line) => line.slice(0, line.indexOf(">") + 1);
const attributes = (line) => opening(line).match(/[\w-]+="[^"]*/g).map((pair) => pair.split('="'));

// Make the <svg> element `root` show this new SVG text.
function patch(root, svg) {
  const [head, ...lines] = svg.split("\n").slice(0, -1);
  if (!head) return;
  if (root.line !== head) for (const { name, value } of parse(head, "").attributes) root.setAttribute(name, value);
  root.line = head;

  const old = new Map([...root.children].map((node) => [node.identity, node]));
  const names = identities(lines);
  const nodes = names.map((name) => old.get(name));
  const journeys = [];
  lines.forEach((line, place) => {
    if (nodes[place] && (nodes[place].line === line || update(nodes[place], line, journeys))) old.delete(names[place]);
    else nodes[place] = null;
  });
  for (const node of old.values()) node.remove();

  const fresh = [...parse(head, lines.filter((_, place) => !nodes[place]).join("")).children];
  let next = null;
  for (let place = lines.length - 1; place >= 0; place--) {
    const node = nodes[place] ?? Object.assign(fresh.pop(), { identity: names[place], line: lines[place], ends: {} });
    if (!node.isConnected || node.nextSibling !== next) root.insertBefore(node, next);
    next = node;
  }
  glide(journeys);
}

// A shape is known by its role, topic and key, or if it has none by its whole line; and by how many like it came before.
function identities(lines) {
  const counts = new Map();
  return lines.map((line) => {
    const tag = opening(line);
    const names = tag.indexOf(" data-");
    const kind = names < 0 || tag.includes(" data-grip") ? line : tag.slice(0, 5) + tag.slice(names);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return kind + counts.get(kind);
  });
}

// Make a node say what its new line says, if the two have the same attributes. Its place is left to `glide`.
function update(node, line, journeys) {
  const [was, now] = [attributes(node.line), attributes(line)];
  if (was.length !== now.length || now.some(([name], k) => name !== was[k][0])) return false;
  now.forEach(([name, end], k) => {
    if (end === was[k][1]) return;
    node.ends[name] = end;
    const [from, to] = [node.getAttribute(name), end].map((text) => text.match(NUMBER) ?? []);
    if (stillness.matches || !PLACES.has(name) || from.length !== to.length) node.setAttribute(name, end);
    else journeys.push({ node, name, from, to, end, between: end.split(NUMBER) });
  });
  const [before, inner] = [node.line, line].map((text) => text.slice(opening(text).length, text.lastIndexOf("<")));
  if (inner !== before) node.innerHTML = inner;
  node.line = line;
  return true;
}

// Move each journey's attribute from its old numbers to its new ones, a little in every frame.
function glide(journeys) {
  const began = performance.now() - 16; // so that the first frame painted has already moved
  const frame = () => {
    const share = 1 - Math.max(0, 1 - (performance.now() - began) / GLIDE) ** 3;
    journeys = journeys.filter(({ node, name, end }) => node.ends[name] === end); // a newer picture takes over
    for (const { node, name, from, to, end, between } of journeys) {
      let text = between[0];
      from.forEach((start, k) => (text += Math.round(10 * (+start + share * (to[k] - start))) / 10 + between[k + 1]));
      node.setAttribute(name, share < 1 ? text : end);
    }
    if (share < 1 && journeys.length) requestAnimationFrame(frame);
  };
  if (journeys.length) requestAnimationFrame(frame); // it runs before the next paint
}

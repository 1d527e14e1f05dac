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
    const move = { ArrowRight: [1, 0], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowUp: [0, -1] }[event.key];
    if (move) {
      (event.target.dataset.key ? nearest(event.target, targets(), move) : targets()[0])?.focus();
    } else if ((event.key === "Enter" || event.key === " ") && !event.shiftKey && event.target.dataset.key) {
      pick(event.target.dataset.key);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });

  return (svg, text, warning) => {
    const focused = picture.contains(document.activeElement) && document.activeElement;
    patch(picture, svg);
    caption.textContent = text;
    caption.classList.toggle("warning", Boolean(warning));
    picture.tabIndex = targets().length ? 0 : -1;
    if (focused) (targets().find((t) => t.dataset.key === focused.dataset.key) ?? picture).focus({ preventScroll: true });
  };
}

// The next target along the same row, or the closest one in the next row up or down.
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

// svg.py writes one element a line and escapes all text. Keeping the elements that have not changed
// spares the browser most of its layout and painting.
function patch(picture, svg) {
  const [head, ...lines] = svg.split("\n").slice(0, -1);
  const parse = (inner) => Object.assign(document.createElement("div"), { innerHTML: `${head}${inner}</svg>` }).firstChild;
  if (!head) return;
  const blank = parse("");
  const root = picture.firstChild ?? picture.appendChild(blank);
  for (const { name, value } of blank.attributes) if (root.getAttribute(name) !== value) root.setAttribute(name, value);

  const places = new Map(lines.map((line, place) => [line, place]));
  const kept = [];
  for (const node of [...root.children]) {
    if (places.get(node.line) >= kept.length) kept[places.get(node.line)] = node;
    else node.remove();
  }
  const fresh = [...parse(lines.filter((_, place) => !kept[place]).join("")).children];
  let next = null;
  for (let place = lines.length - 1; place >= 0; place--) {
    next = kept[place] ?? root.insertBefore(Object.assign(fresh.pop(), { line: lines[place] }), next);
  }
}

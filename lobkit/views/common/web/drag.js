// Dragging, by mouse, pen or touch. What is held is drawn in `hand`, a layer above the picture, so it follows the
// pointer without waiting for a new picture. shapes.py's Grip describes the facts that a grip carries.
function draggable(picture, hand, tell, holding) {
  // A finger on a grip must not scroll the page; anywhere else it still does.
  picture.addEventListener("touchstart", (event) => event.target.dataset.grip && event.preventDefault(), { passive: false });

  picture.addEventListener("pointerdown", (down) => {
    const { grip, axis, facts, topic } = down.target.dataset;
    if (!grip || down.button || hand.childElementCount) return;
    down.preventDefault();
    const { at, track, held, pivot, numbered } = JSON.parse(facts);
    const way = axis === "x" ? 0 : 1;
    const scale = picture.firstChild.viewBox.baseVal.width / picture.getBoundingClientRect().width;
    track.sort((a, b) => a[way] - b[way]);
    hand.setAttribute("viewBox", picture.firstChild.getAttribute("viewBox"));
    hand.innerHTML = `<g class="held">${held}</g>${numbered ? numbers(track, way) : ""}`;
    holding(topic, [...hand.firstChild.children]);

    const gesture = new AbortController();
    const on = (name, action) =>
      picture.addEventListener(name, (event) => event.pointerId === down.pointerId && action(event), { signal: gesture.signal });
    picture.setPointerCapture(down.pointerId);
    on("pointermove", (event) => {
      const moved = [event.clientX - down.clientX, event.clientY - down.clientY][way] * scale;
      const [x, y, value] = along(track, way, at[way] + moved);
      hand.firstChild.setAttribute("transform", carry(at, [x, y], pivot));
      tell({ drag: grip, value });
    });
    on("lostpointercapture", () => {
      gesture.abort();
      hand.innerHTML = "";
      holding(undefined, []);
    });
  });
}

// Return the place and the value on the track, at this distance along it. Nothing goes past its ends.
function along(track, way, wanted) {
  const next = track.findIndex((stop) => stop[way] >= wanted);
  if (next <= 0) return track.at(next);
  const [a, b] = [track[next - 1], track[next]];
  const share = (wanted - a[way]) / (b[way] - a[way]);
  return a.map((start, k) => start + share * (b[k] - start));
}

// Return the transform that takes one point to another and leaves the pivot where it is.
function carry([x0, y0], [x1, y1], pivot) {
  if (!pivot) return `translate(${x1 - x0} ${y1 - y0})`;
  const [px, py] = pivot;
  const [dx, dy] = [x1 - x0, y1 - y0];
  // How much of the move a point shares grows from 0 at the pivot to 1 in the hand: across the drag, or else along it.
  const byHeight = dx ? Math.abs(y0 - py) > 1 : Math.abs(x0 - px) <= 1;
  const [u, v] = byHeight ? [0, 1 / (y0 - py || 1)] : [1 / (x0 - px || 1), 0];
  const zero = u * px + v * py;
  return `matrix(${1 + dx * u} ${dy * u} ${dx * v} ${1 + dy * v} ${-dx * zero} ${-dy * zero})`;
}

// Return SVG that writes each stop's value beside the track, leaving out those that would overlap.
function numbers(track, way) {
  let last = -Infinity;
  return track
    .filter((stop) => stop[way] - last >= 12 && (last = stop[way]))
    .map(([x, y, value]) => `<circle class="stop" cx="${x}" cy="${y}" r="2.5"/>
      <text class="stop" x="${x - 20 * way}" y="${way ? y + 5 : y - 15}">${value}</text>`)
    .join("");
}

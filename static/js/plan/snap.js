// Where a dragged point comes to rest: on a corner, a wall, in line with its neighbours, or on the grid.
import { gridStep } from "./canvas.js";
import { along, distance, edgesOf, isPoint, minus, nearest, nearestOn, plus, tidy } from "./geometry.js";

const PULL = 8; // px
const TURN_STEP = 5; // degrees
const WALL_PULL = 3; // degrees

/** The finest step by which things move at this zoom, in metres. */
export const fineStep = (view) => gridStep(view, 4);

export const onGrid = (point, step) => point.map((value) => tidy(Math.round(value / step) * step));

export const wallsOf = (items) => items.filter((item) => item.form === "area" && item.points.every(isPoint)).flatMap((item) => edgesOf(item.points, true));

export const nearestWall = (walls, point, reach) => nearest(walls, (wall) => distance(nearestOn(wall, point), point), reach);

/** A ship that is dragged ahead or astern keeps her distance from the quay. */
function onHerLine(point, from, heading, view) {
  const [way, step] = [along(heading), fineStep(view)];
  const [dx, dy] = minus(point, from);
  if (Math.abs(dy * way[0] - dx * way[1]) * view.scale > PULL / 2) return null;
  const rest = plus(from, way, step * Math.round((dx * way[0] + dy * way[1]) / step)).map(tidy);
  return { point: rest, guides: [[from, rest]] };
}

/** For the point `index` of `item`, taken up at `from`: `{point, guides}`, whose edges show what it snapped to. */
export function snapped(point, from, { selected: item, index, items, view }) {
  const reach = PULL / view.scale;
  const slid = item.turn && onHerLine(point, from, item.heading, view);
  if (slid) return slid;
  const others = items.filter((other) => other !== item && item.snapsTo?.includes(other.look));
  const corner = nearest(others.flatMap((other) => other.points), (each) => distance(each, point), reach);
  if (corner) return { point: corner, guides: [] };

  const [result, guides] = [onGrid(point, fineStep(view)), []];
  const neighbours = [-1, 1].map((step) => (item.form === "area" ? item.points.at((index + step) % item.points.length) : item.points[index + step])).filter(Boolean);
  for (const axis of [0, 1]) {
    const neighbour = nearest(neighbours, (each) => Math.abs(each[axis] - point[axis]), reach)
      ?? nearest([from], (each) => Math.abs(each[axis] - point[axis]), reach / 2);
    if (!neighbour) continue;
    result[axis] = neighbour[axis];
    guides.push([neighbour, result]);
  }
  const wall = nearestWall(wallsOf(others), point, reach);
  return wall ? { point: nearestOn(wall, result).map(tidy), guides: [wall] } : { point: result, guides };
}

/** Parallel to the nearest wall where it nearly is, and else in round steps. */
export function snappedHeading(heading, wallBearing) {
  const parallel = wallBearing + 180 * Math.round((heading - wallBearing) / 180);
  return tidy(Math.abs(parallel - heading) < WALL_PULL ? parallel : TURN_STEP * Math.round(heading / TURN_STEP));
}

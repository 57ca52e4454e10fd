// Which column of a file is meant for which input, and in what unit.
import { shared } from "../dom.js";
import { displayUnit } from "../units.js";

// What an input is called, and what people call its column.
const SYNONYMS = [
  [/time/, /^t\b|time|zeit|temps|tid|время|^x value/],
  [/speed/, /^[uv][ms]?\b|speed|vel|geschw|vitesse|скорость/],
  [/resistance|force|load/, /^(f[xyz]?|rt?[ms]?)\b|force|drag|resist|widerstand|kraft|сопротивление|сила|^total [xyz]/],
  [/coefficient/, /^(\d+ )?c ?t ?m?\b|coeff/],
  [/froude/, /^f ?[rn]\b|froude/],
  [/reynolds/, /^r ?[en]\b|reynolds/],
  [/breadth|width/, /^(y|b)\b|breadth|width|breite/],
  [/height/, /^(z|h)\b|height|höhe/],
  [/pressure/, /^p\b|press|druck/],
  [/power/, /^p ?e?\b|power|leistung/],
];
const COUNTERS = /^(run|no|nr|id|index|test|lauf|#|time step|iteration)\b/;
// Scales in towing tanks are often marked in mass.
const WEIGHTS = { kg: "kgf", lb: "lbf", t: "tf" };
const CLOCK = /(?:^|[ T])(\d{1,2}):(\d\d)[: ](\d\d(?:[.,]\d+)?)Z?$/;

const words = (name) => name.toLowerCase().replace(/[^\p{L}\d#]+/gu, " ").trim();
const isIndex = ({ name, values }) => /^column \d+$/.test(name) && values.length > 2 && values.every((value, row) => value === Math.round(values[0]) + row);
const family = (base) => Object.entries({ [base]: 1, ...shared.sizes[base] }).map(([name, size]) => ({ name, size }));

/** The units that a column may be in, as `{name, size}`. A force stands for a force per metre `overLength`. */
export function unitsFor(base) {
  if (!base) return [{ name: "as written", size: 1 }, { name: "×10⁻³", size: 1e-3 }, { name: "%", size: 1e-2 }];
  const whole = base.endsWith("/m") ? family(base.slice(0, -2)) : [];
  return [...family(base), ...whole.map((unit) => ({ ...unit, overLength: true }))];
}

/** The listed unit that the file names for a column, or undefined if it names none that fits. */
export const namedUnit = (column, base) => unitsFor(base).find(({ name }) => name === column.unit || name === WEIGHTS[column.unit]);

/** The unit to start with, or undefined where the file names one that does not fit and the user must say. */
export function guessUnit(column, input) {
  const base = input.unit;
  if (column.unit) return namedUnit(column, base);
  if (!base) return unitsFor(base)[/1000|10 ?\^? ?[-⁻]?[3³]|e[-+]?0?3/i.test(column.name) ? 1 : 0];
  return /[)\]]$/.test(column.name) ? undefined : unitsFor(base).find(({ name }) => name === displayUnit(input).name);
}

/** The table's columns of numbers, as `{name, unit, values}`. Times of day count as seconds from the first. */
export function numericColumns(table) {
  return table.order.flatMap((name) => {
    const values = table.columns[name];
    if (values.some((value) => typeof value === "number")) return [{ name, unit: Object.hasOwn(table.units, name) ? table.units[name] : undefined, values }];
    if (!CLOCK.test(values[0] ?? "")) return [];
    const seconds = values.map((text) => {
      const [, hour, minute, second] = CLOCK.exec(text) ?? [];
      return hour ? 3600 * hour + 60 * minute + Number(second.replace(",", ".")) : null;
    });
    return [{ name, unit: "s", values: seconds.map((value) => (value === null ? null : (value - seconds[0] + 86_400) % 86_400)) }];
  });
}

function fit(column, { name, label, unit, prefer }) {
  const [heading, input] = [words(column.name), words(`${name} ${label}`)];
  const known = SYNONYMS.some(([inputs, headings]) => inputs.test(input) && headings.test(heading));
  const sharesWord = input.split(" ").some((word) => word.length > 2 && heading.split(" ").includes(word));
  const units = column.unit ? (namedUnit(column, unit) ? 3 : -6) : 0;
  const exact = [words(name), words(label)].includes(heading);
  const upright = /upward|vertical/.test(input) && /\bf?z$/.test(heading);
  const likeness = units + upright + 3 * known + 2 * sharesWord + 2 * exact - 2 * COUNTERS.test(heading);
  return likeness > 0 && prefer?.test(heading) ? likeness + 2.5 : likeness;
}

/** For each wanted input its likeliest column, if any; ties go by the order of both. `score` is for the whole. */
export function guessColumns(columns, wanted) {
  // With a column to spare, a nameless one that counts the rows is the run's number.
  const spare = columns.length > wanted.length && isIndex(columns[0]) && columns[0];
  const pairs = wanted.flatMap((input, index) => columns.map((column) => ({ index, column, score: fit(column, input) - (column === spare) })));
  const picks = wanted.map(() => undefined);
  let total = 0;
  for (const { index, column, score } of pairs.sort((one, other) => other.score - one.score)) {
    if (picks[index] || picks.includes(column) || (wanted[index].optional && score <= 0)) continue;
    picks[index] = column;
    total += score;
  }
  return { picks, score: total };
}

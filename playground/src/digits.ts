// Long numbers, made easy to read.
import { element } from "./dom";

const keptDigits = 24;
// An element for each group of a longer number would slow the page, and help nobody.
const mostGroupedDigits = 300;

function groupsOf(digits: string): string[] {
  return digits.split(/(?<=\d)(?=(?:\d{3})+$)/);
}

/** A result is shown whole. In a place with little room, its middle is left out. */
export function abridged(digits: string): string {
  if (digits.length <= 3 * keptDigits) return digits;
  const length = counted(String(digits.length), "digit");
  return `${digits.slice(0, keptDigits)}…${digits.slice(-keptDigits)} (${length})`;
}

/** As in "1 step" and "47,176,870 steps". */
export function counted(digits: string, noun: string): string {
  const short = abridged(digits);
  const number = short === digits ? groupsOf(digits).join(",") : short;
  return `${number} ${noun}${digits === "1" ? "" : "s"}`;
}

/** The gaps between the groups are only drawn, so that a copy of a result is a plain number. */
export function inGroups(value: string): (Node | string)[] {
  if (value.length > mostGroupedDigits || !/^-?\d{5,}$/.test(value)) return [value];
  return groupsOf(value).map((group) => element("span", "digits", group));
}

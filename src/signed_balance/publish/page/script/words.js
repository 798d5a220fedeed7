// Numbers and lists in words.

/**
 * Format a number with three decimals, or three digits if it is small.
 * @param {number} number
 */
export const amount = (number) =>
  (number !== 0 && Math.abs(number) < 0.01 ? String(Number(number.toPrecision(3))) : number.toFixed(3)).replace(
    "-",
    "−",
  );

/**
 * Format a share as a percentage. One above 0 is never shown as 0.
 * @param {number} share
 */
export const percent = (share) => (share > 0 && share < 0.0005 ? "under 0.1%" : `${(100 * share).toFixed(1)}%`);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Join words as in "a, b and c".
 * @param {string[]} words
 */
export const listing = (words) =>
  words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;

/** @param {number} first @param {number} last */
export const span = (first, last) => (first === last ? `${first}` : `${first}–${last}`);

/**
 * Quote a word for a shell, if it needs that.
 * @param {string} word
 */
export const quoted = (word) => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

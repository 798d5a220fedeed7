// Numbers and lists in words.

/**
 * Three decimals, or three digits of a small number.
 * @param {number} number
 */
export const amount = (number) =>
  (number !== 0 && Math.abs(number) < 0.01 ? String(Number(number.toPrecision(3))) : number.toFixed(3)).replace(
    "-",
    "−",
  );

/**
 * A share that is not 0 is never shown as that.
 * @param {number} share
 */
export const percent = (share) => (share > 0 && share < 0.0005 ? "under 0.1%" : `${(100 * share).toFixed(1)}%`);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * As in "a, b and c".
 * @param {string[]} words
 */
export const listing = (words) =>
  words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;

/** @param {number} first @param {number} last */
export const span = (first, last) => (first === last ? `${first}` : `${first}–${last}`);

/**
 * One word for a shell, whatever it holds.
 * @param {string} word
 */
export const quoted = (word) => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

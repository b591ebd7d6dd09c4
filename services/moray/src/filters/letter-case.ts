/**
 * Ignoring case, the same way here and in SQL, whatever the database's locale. Two letters are the
 * same if each is the other's upper or lower case.
 */

export function foldCase(text: string): string {
  return Array.from(text, foldLetter).join('');
}

/** The arguments with which SQL's `translate` folds every letter that could match in `text`. */
export function foldingFor(text: string): { from: string; to: string } {
  const letters = [...new Set(foldCase(text))].filter((letter) => {
    const upper = letter.toUpperCase();
    return upper !== letter && isOneLetter(upper) && foldLetter(upper) === letter;
  });
  return { from: letters.map((letter) => letter.toUpperCase()).join(''), to: letters.join('') };
}

function foldLetter(letter: string): string {
  const lower = letter.toLowerCase();
  return isOneLetter(lower) && lower.toUpperCase() === letter ? lower : letter;
}

function isOneLetter(text: string): boolean {
  return Array.from(text).length === 1;
}

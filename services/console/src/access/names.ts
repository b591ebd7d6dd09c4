export const NAME_HINT = '2 to 64 letters, digits and _ - . @, starting with a letter.';

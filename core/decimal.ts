/** A number as people write it. `Number` would also take blanks, hexadecimal and Infinity. */
export const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

type Cells = readonly (string | null)[];

/** A spreadsheet takes a cell that starts like this for a formula, unless it is just a number. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const NUMBER = /^-\d+(\.\d+)?(E-?\d+)?$/;

/** NULL is an empty field, and the empty string a quoted one. */
export function csvLine(cells: Cells): string {
  return `${cells.map(csvField).join(',')}\n`;
}

/** An apostrophe goes before each cell that would be run as a formula. */
export function spreadsheetLine(cells: Cells): string {
  return csvLine(
    cells.map((cell) => (cell !== null && FORMULA_START.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell)),
  );
}

function csvField(cell: string | null): string {
  return cell !== null && /^$|[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : (cell ?? '');
}

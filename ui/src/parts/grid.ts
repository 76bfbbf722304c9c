/**
 * Moves among a table's inputs as a spreadsheet does: up and down a column, and left or right from the edge of a
 * cell's text.
 */
export function moveInGrid(event: KeyboardEvent): void {
  const input = event.target;
  if (!(input instanceof HTMLInputElement) || event.defaultPrevented || event.shiftKey || event.ctrlKey || event.altKey)
    return;
  const inputsOf = (row: Element): HTMLInputElement[] => [...row.querySelectorAll("input")];
  const rows = [...(input.closest("table")?.querySelectorAll("tr") ?? [])].map(inputsOf).filter(({ length }) => length);
  const row = rows.findIndex((inputs) => inputs.includes(input));
  const column = rows[row]?.indexOf(input) ?? 0;
  const next = {
    ArrowUp: rows[row - 1]?.[column],
    ArrowDown: rows[row + 1]?.[column],
    ArrowLeft: input.selectionStart === 0 ? rows[row]?.[column - 1] : undefined,
    ArrowRight: input.selectionEnd === input.value.length ? rows[row]?.[column + 1] : undefined,
  }[event.key];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select();
}

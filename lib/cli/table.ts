import { inertJson, printable } from '../io/inert.js';
import { amount, type Failure } from './output.js';
import { Printer } from './printer.js';

export type Cell = string | number | boolean | undefined;

export interface Column<Row> {
  name: string;
  cell(row: Row): Cell;
  /** Of the widest value expected, so that rows can be printed as they come. */
  width: number;
  /** Aligned to the left. */
  text?: boolean;
  csvOnly?: boolean;
}

export interface StyleOptions {
  json?: boolean;
  csv?: boolean;
}

/** Prints a row for each graph. An index is its place, from 0, in a file that holds several. */
export interface Listing<Row> {
  printer: Printer;
  add(file: string, row: Row, json: object, index?: number): void;
  fail(file: string, failure: Failure, index?: number): void;
}

// For an index of six digits.
const INDEX_WIDTH = 8;

// Most cells need no quoting, and this is the quickest way to tell.
const PLAIN_CELL = /^\w[\w .-]*$/;

function nameOf(file: string, index: number | undefined): string {
  return index === undefined ? file : `${file}[${index}]`;
}

export function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  if (PLAIN_CELL.test(cell)) return cell;
  // A spreadsheet runs a cell that starts like a formula, even within quotes.
  const text = printable(/^\s*[=+\-@]/.test(cell) ? `'${cell}` : cell);
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function jsonListing<Row>(printer: Printer): Listing<Row> {
  return {
    printer,
    add: (file, _, json, index) => printer.print(inertJson({ file, index, ...json })),
    fail: (file, error, index) => printer.print(inertJson({ file, index, error })),
  };
}

/** As `csvCell(nameOf(file, index))`, but a file's name is made safe only once for all its rows. */
function nameCells(): (file: string, index: number | undefined) => string {
  let last = { file: '', start: '', end: '' };
  return (file, index) => {
    if (index === undefined) return csvCell(file);
    if (file !== last.file) {
      const cell = csvCell(`${file}[]`);
      const at = cell.lastIndexOf(']');
      last = { file, start: cell.slice(0, at), end: cell.slice(at) };
    }
    return `${last.start}${index}${last.end}`;
  };
}

function csvListing<Row>(printer: Printer, columns: Column<Row>[]): Listing<Row> {
  const nameCell = nameCells();
  printer.print(['file', ...columns.map(({ name }) => name), 'error'].join(','));
  return {
    printer,
    // A stream may have millions of rows, so this makes no array for each.
    add(file, row, _, index) {
      let line = nameCell(file, index);
      for (const column of columns) line += `,${csvCell(column.cell(row))}`;
      printer.print(`${line},`);
    },
    fail(file, { code }, index) {
      printer.print(`${nameCell(file, index)},${','.repeat(columns.length)}${csvCell(code)}`);
    },
  };
}

function shown(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return typeof cell === 'number' ? amount(cell) : (cell ?? '-');
}

function aligned<Row>(columns: Column<Row>[], textOf: (column: Column<Row>) => string): string {
  return columns
    .map((column) => {
      const width = Math.max(column.width, column.name.length);
      return column.text ? textOf(column).padEnd(width) : textOf(column).padStart(width);
    })
    .join('  ')
    .trimEnd();
}

function heading<Row>(columns: Column<Row>[]): string {
  return aligned(columns, ({ name }) => name);
}

function cells<Row>(columns: Column<Row>[], row: Row): string {
  return aligned(columns, (column) => shown(column.cell(row)));
}

export function table<Row>(columns: Column<Row>[], rows: Row[]): string {
  return [heading(columns), ...rows.map((row) => cells(columns, row))].join('\n');
}

function tableListing<Row>(
  printer: Printer,
  columns: Column<Row>[],
  files: string[],
): Listing<Row> {
  // A lone file gets a table only if it holds several graphs.
  const longest = files.reduce((most, file) => Math.max(most, printable(file).length), 4);
  const fileWidth = longest + (files.length === 1 ? INDEX_WIDTH : 0);
  const line = (file: string, rest: string): void =>
    printer.print(`${printable(file).padEnd(fileWidth)}  ${rest}`);
  line('file', heading(columns));
  return {
    printer,
    add: (file, row, _, index) => line(nameOf(file, index), cells(columns, row)),
    fail: (file, { code }, index) => line(nameOf(file, index), `failed: ${code}`),
  };
}

export function listing<Row>(
  columns: Column<Row>[],
  files: string[],
  style: StyleOptions,
): Listing<Row> {
  const printer = new Printer();
  if (style.json) return jsonListing(printer);
  if (style.csv) return csvListing(printer, columns);
  const shownColumns = columns.filter(({ csvOnly }) => !csvOnly);
  return tableListing(printer, shownColumns, files);
}

// The parts of a report's pages. Each page is one file that needs nothing else. Every `string` is text; markup is `Html`.
import { createHash } from 'node:crypto';
import { BASE_STYLE } from './style.ts';

export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | false | undefined | readonly Content[];

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('');
  return content === undefined || content === false ? '' : escapeHtml(String(content));
}

/** A template whose values are escaped, unless they are `Html`. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.map((part, index) => part + markupOf(values[index])).join(''));
}

const LIST_SCRIPT = `
for (const button of document.querySelectorAll('.list th button')) button.onclick = () => {
  const heading = button.parentNode, body = heading.closest('table').tBodies[0];
  const sign = heading.ariaSort === 'ascending' ? -1 : 1;
  const key = (row) => { const cell = row.cells[heading.cellIndex]; return cell.dataset.order ? +cell.dataset.order : cell.textContent };
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? 'ascending' : 'descending';
  for (const row of [...body.rows].sort((a, b) => sign * ((key(a) > key(b)) - (key(a) < key(b))))) body.append(row);
};
for (const input of document.querySelectorAll('input[type=search]')) input.oninput = () => {
  for (const row of input.nextElementSibling.querySelector('tbody').rows)
    row.hidden = !row.cells[0].textContent.toLowerCase().includes(input.value.toLowerCase());
};`;

export const INDEX_PAGE = 'index.html';
/** In every page's first bytes, so that a later report can tell its own pages from a user's files. */
export const PAGE_MARK = '<meta name="generator" content="Fornax">';

export interface Page {
  readonly title: string;
  /** The text of a link to the index. */
  readonly back?: string;
  readonly body: Content;
  /** Fornax's own, and not escaped. */
  readonly style?: string;
  readonly script?: string;
}

export function renderPage({ title, back, body, style = '', script = '' }: Page): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">${PAGE_MARK}<meta name="viewport" content="width=device-width">
<title>${escapeHtml(title)}</title><style>${BASE_STYLE}${style}</style></head>
<body>${back === undefined ? '' : `<nav><a href="${INDEX_PAGE}">← ${escapeHtml(back)}</a></nav>`}<h1>${escapeHtml(title)}</h1>
${markupOf(body)}
<script>${LIST_SCRIPT}${script}</script></body></html>
`;
}

/** The name of a source's page, beside the index. It is safe in a link and on any file system, whatever the path. */
export function pageNameOf(path: string): string {
  const readable = (path.split('/').at(-1) ?? '').replace(/[^\w.-]+|^[.-]/g, '_').slice(0, 80);
  return `${readable}.${createHash('sha256').update(path).digest('hex').slice(0, 10)}.html`;
}

export function linkTo(path: string, line: number | undefined, text: Content): Html {
  return markup`<a href="${pageNameOf(path)}${line !== undefined && `#L${line}`}">${text}</a>`;
}

/** A bar in the colour of the text around it. `share` is from 0 to 1. */
export function meter(share: number, look = ''): Html {
  return markup`<span class="meter ${look}"><i style="width:${(100 * share).toFixed(1)}%"></i></span>`;
}

/** The headline numbers of a page. */
export function figures(values: Readonly<Record<string, Content>>): Html {
  const boxes = Object.entries(values).map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`);
  return markup`<dl class="figures">${boxes}</dl>`;
}

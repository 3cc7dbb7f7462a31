export { escapeHtml, figures, INDEX_PAGE, linkTo, markup, meter, PAGE_MARK, pageNameOf, renderPage } from './frame.ts';
export type { Content, Html, Page } from './frame.ts';
export { type Annotation, type Column, listTable, sourceLines, sourceTable } from './tables.ts';
export { writePages } from './write.ts';

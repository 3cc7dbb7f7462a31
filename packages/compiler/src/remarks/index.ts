export { assembleReport } from './assemble.ts';
export { compileRemarkFlags, hasLto, linkRemarkFlags, remarksIn } from './flags.ts';
export { type Call, groupBy, isThreaded, type Loop, partOf, type Report, totalsOf } from './model.ts';
export { annotatedPage, reportPages } from './pages.ts';
export { readRemarks, type Remark, REMARKS_FORMAT, writeRemarks } from './remark.ts';
export { reportText } from './text.ts';
export { callWords, threadWords, vectorWords } from './wording.ts';

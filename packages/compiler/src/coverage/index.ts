export { type Counts, type Notes, readCounts, readNotes } from './gcov-files.ts';
export { readLcov, writeLcov } from './lcov.ts';
export { hottestProcedures, percentOf, sumCoverage, totalsOf } from './model.ts';
export type { Coverage, FileCoverage, HotProcedure, ProcedureCoverage, Ratio, Totals } from './model.ts';
export { addUnit, demangleProcedures, readCoverage, type ReadOptions } from './read.ts';
export { compareCoverage, type Comparison, type FileChange } from './compare.ts';
export { coveragePages, type PageOptions } from './pages.ts';
export { comparisonSummary, coverageSummary } from './summary.ts';
export { type ChosenTest, type SmallestCover, smallestCover, type TestCover } from './select.ts';

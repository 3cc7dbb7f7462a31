import type { Row } from '../row.ts';

export const REPORTS: readonly Row[] = [];

import type { Row } from '../row.ts';

export const IPO: readonly Row[] = [];

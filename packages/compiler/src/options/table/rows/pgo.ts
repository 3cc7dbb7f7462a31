import type { Row } from '../row.ts';

export const PGO: readonly Row[] = [];

import type { Row } from '../row.ts';

export const LINKING: readonly Row[] = [];

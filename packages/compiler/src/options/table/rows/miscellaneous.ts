import type { Row } from '../row.ts';

export const MISCELLANEOUS: readonly Row[] = [];

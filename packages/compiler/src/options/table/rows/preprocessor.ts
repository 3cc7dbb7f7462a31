import type { Row } from '../row.ts';

export const PREPROCESSOR: readonly Row[] = [];

import type { Row } from '../row.ts';

export const DIAGNOSTICS: readonly Row[] = [];

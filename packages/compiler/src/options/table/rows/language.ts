import type { Row } from '../row.ts';

export const LANGUAGE: readonly Row[] = [];

import type { Plugin } from '@fornax/engine';

export const cdtPlugin: Plugin = { name: 'cdt' };

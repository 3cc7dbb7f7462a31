import type { Plugin } from '@fornax/engine';

export const vfprojPlugin: Plugin = { name: 'vfproj' };

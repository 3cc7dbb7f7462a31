import { closeSync, openSync, readSync } from 'node:fs';

/** How every shim begins. The number is the version of their form. */
export const SHIM_START = '#!/bin/sh\n# Fornax shim ';

export function isShim(path: string): boolean {
  try {
    const descriptor = openSync(path, 'r');
    const start = Buffer.alloc(SHIM_START.length);
    try {
      readSync(descriptor, start);
    } finally {
      closeSync(descriptor);
    }
    return start.toString() === SHIM_START;
  } catch {
    return false;
  }
}

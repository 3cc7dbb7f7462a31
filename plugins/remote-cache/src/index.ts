import type { Plugin, ResultStore } from '@fornax/engine';
import { remoteOf } from './settings.ts';

/** Shares results through Bazel's HTTP cache protocol, or a folder with the same layout. */
export const remoteCachePlugin: Plugin = {
  name: 'remote-cache',
  resultStore(project) {
    const remote = remoteOf(project, process.env);
    if (!remote) return undefined;
    // A build with nothing to fetch or upload loads no more than this.
    let opened: Promise<Required<Omit<ResultStore, 'name'>>> | undefined;
    const store = () => (opened ??= import('./store.ts').then(({ openStore }) => openStore(remote)));
    return {
      name: `the shared cache ${remote.shown}`,
      getResult: async (key) => (await store()).getResult(key),
      getBlob: async (digest) => (await store()).getBlob(digest),
      put: remote.isReadOnly ? undefined : async (...args) => (await store()).put(...args),
    };
  },
};

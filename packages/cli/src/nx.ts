/** The entry `fornax/nx`, which nx.json names as a plugin. */
import { survey } from '@fornax/plugin-make/list';
import { createNxPlugin } from '@fornax/plugin-nx';
import { builderFor } from './api.ts';

const plugin = createNxPlugin(async (directory, look) => {
  await survey(
    {
      build: ({ onEnd, everything, dryRun } = {}) =>
        builderFor({
          directory,
          everything,
          dryRun,
          keepGoing: true,
          cache: false,
          observers: [{ name: 'nx', buildEnd: onEnd }],
        }).build(),
    },
    look,
  );
});

export const name = 'fornax';
export const { createNodes, createDependencies } = plugin;
/** Its name in Nx 19 and 20. */
export const createNodesV2 = createNodes;

import {
  factsOf,
  isSystemLibrary,
  type LinkedObject,
  type ObjectFacts,
  objectsIn,
  staticInputs,
} from '@fornax/compiler/ipo-checks';
import { ipoWarnings, measureBlockData, type SourceOfObject, withBlockDataSizes } from '@fornax/compiler/ipo-warnings';
import type { Diagnostic } from '@fornax/config';
import { type Action, type BuildContext, digestOf } from '@fornax/engine';
import { saidKey } from './link-checks.ts';

type Member = readonly [name: string | null, digest: string];

/** Every build tells them, whether or not it had to link. */
export async function reportWarnings(links: readonly Action[], context: BuildContext): Promise<void> {
  const { files, memo } = context;
  const objects = new Map<string, LinkedObject[]>();
  const objectsAt = (path: string): LinkedObject[] => {
    const found = objects.get(path) ?? rememberedObjects(path, context);
    objects.set(path, found);
    return found;
  };
  let compiled: Map<string | undefined, SourceOfObject> | undefined;
  const sources = {
    read: (path: string) => files.read(path),
    sourceOf: ({ digest }: LinkedObject) => (compiled ??= sourcesByObject(context)).get(digest),
  };
  for (const link of links) {
    const said = (memo.recall(saidKey(link), '') ?? []) as Diagnostic[];
    const { args } = link.command;
    const outcome = context.resultOf(link.id)?.outcome;
    if (outcome !== 'ran' && outcome !== 'up-to-date' && !(outcome === 'failed' && said.length > 0)) continue;
    if (args.includes('-w') || context.settingsFor().warnings === 'none') continue;
    const inputs = staticInputs(link.inputs, args).filter((path) => !isSystemLibrary(path));
    const measured = await withBlockDataSizes(inputs.flatMap(objectsAt), said, (object) =>
      memo.rememberAsync(`ipo sizes ${object.digest}`, FORNAX_BUILD_ID, () =>
        measureBlockData(files.root, object, (words) => context.query(link.traits?.program ?? '', words)),
      ),
    );
    for (const warning of ipoWarnings(measured, args, said, sources)) context.report(warning);
  }
}

/** An object is read once for each content, so a new archive costs only the reading of its new members. */
function rememberedObjects(path: string, { files, memo }: BuildContext): LinkedObject[] {
  const keyOf = (digest: string) => `ipo object ${digest}`;
  const listKey = `ipo members ${path}`;
  const salt = `${FORNAX_BUILD_ID} ${files.digest(path)}`;
  const known = (memo.recall(listKey, salt) as Member[] | undefined)?.map(([member, digest]) => {
    const facts = memo.recall(keyOf(digest), FORNAX_BUILD_ID) as ObjectFacts | undefined;
    return facts && { path, member: member ?? undefined, digest, facts };
  });
  if (known?.every((each) => each !== undefined)) return known;
  const found = Array.from(objectsIn(files.absolute(path)), ({ member, read }) => {
    const bytes = read();
    const digest = digestOf(bytes);
    return { path, member, digest, facts: memo.remember(keyOf(digest), FORNAX_BUILD_ID, () => factsOf(bytes)) };
  });
  memo.record(listKey, salt).keep(found.map(({ member, digest }): Member => [member ?? null, digest]));
  return found;
}

/** By the digests of objects, which is all that an archive's members keep of where they came from. */
function sourcesByObject(context: BuildContext): Map<string | undefined, SourceOfObject> {
  const found = new Map<string | undefined, SourceOfObject>();
  for (const { id, source, outputs, command } of context.actions) {
    const object = outputs.find(({ path }) => path.endsWith('.o'));
    if (source !== undefined && object && context.resultOf(id))
      found.set(context.files.digest(object.path), { path: source, args: command.args });
  }
  return found;
}

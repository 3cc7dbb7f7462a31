/** The config that says what a solution says. */
import { posix } from 'node:path';
import { type Position, userError } from '@fornax/config';
import {
  configurationName,
  freeName,
  fromIdeConfigurations,
  type IdeConfiguration,
  joinTargets,
  Report,
  withoutCycles,
} from '@fornax/config/ide';
import type { FileTracker, ForeignProject } from '@fornax/engine';
import { Disk } from '@fornax/engine/disk';
import { choose, type Chosen } from './choose.ts';
import type { VisualProject } from './model.ts';
import { Scene } from './scene.ts';
import type { SolutionProject } from './solution.ts';
import { type Member, targetOf } from './target.ts';
import { readVcxproj } from './vcxproj.ts';
import { readVfproj } from './vfproj.ts';

/** The projects of a solution, each read when it is first needed. */
class Projects {
  readonly entries = new Map<string, SolutionProject>();
  readonly #disk: Disk;
  readonly #read = new Map<string, VisualProject>();

  constructor(disk: Disk, { path, solution, wanted }: Chosen, report: Report) {
    this.#disk = disk;
    for (const entry of solution?.projects ?? []) {
      const isKnown = /\.(vf|vcx)proj$/i.test(entry.path);
      const [only, rival] = isKnown ? disk.matches(posix.dirname(path), entry.path) : [];
      if (only !== undefined && rival === undefined) this.entries.set(only, entry);
      else if (!wanted) {
        const reason = !isKnown
          ? 'is of a kind that Fornax does not read'
          : rival
            ? 'could mean several files'
            : 'is not there';
        report.warn('ide-missing-project', `${entry.path} ${reason}, so it is not built`, entry.at);
      }
    }
  }

  at(path: string): VisualProject | undefined {
    const root = this.#read.has(path) ? undefined : this.#disk.readXml(path)?.root;
    if (root)
      this.#read.set(
        path,
        (/\.vfproj$/i.test(path) ? readVfproj : readVcxproj)(root, path, this.entries.get(path)?.name),
      );
    return this.#read.get(path);
  }
}

export function describeSolution(
  files: FileTracker,
  directory: string,
  paths: readonly string[],
  isNamed: boolean,
): ForeignProject | undefined {
  const disk = new Disk(files, directory);
  const general = new Report();
  const chosen = choose(disk, paths, isNamed, general);
  if (!chosen) return undefined;
  const projects = new Projects(disk, chosen, general);
  const wanted = (chosen.wanted ?? [...projects.entries.keys()]).flatMap((path) => projects.at(path) ?? []);
  const file = disk.tracked(chosen.wanted?.[0] ?? chosen.path);
  const listed = chosen.solution?.configurations.length
    ? chosen.solution.configurations
    : wanted.flatMap((project) => project.configurations);
  const models = listed.filter((each, index) => listed.findIndex(({ name }) => name === each.name) === index);
  // Every platform is built for this machine, but what was meant for 64 bits is the nearest.
  const isWide = (name: string) => /\|(x64|Any CPU|Mixed Platforms)$/i.test(name);
  const suited = models.some(({ name }) => /\|x64$/i.test(name))
    ? models.filter(({ name }) => /\|x64$/i.test(name))
    : models;
  const configurations: IdeConfiguration[] = [];
  for (const model of models) {
    const report = new Report();
    const { config, locate } = joinTargets(
      targetsOf(model, wanted, projects, { disk, report, solution: chosen.path }),
      model.at,
    );
    const [short = ''] = model.name.split('|');
    const namesakes = models.filter(({ name }) => name.split('|')[0] === short);
    const isNearest =
      model ===
      (namesakes.find((each) => suited.includes(each)) ?? namesakes.find(({ name }) => isWide(name)) ?? namesakes[0]);
    const name = configurationName(
      isNearest ? short : model.name,
      configurations.map((each) => each.name),
    );
    const aliases = [...new Set([model.name, model.name.replace('|', '-')])].filter(
      (alias) => alias !== name && alias !== '',
    );
    configurations.push({
      name,
      config: { aliases, ...config },
      suitsMachine: suited.includes(model),
      diagnostics: report.diagnostics,
      locate,
    });
  }
  const [first, ...rest] = configurations;
  if (!first || wanted.length === 0) {
    throw userError('ide-invalid', 'this solution has no Fortran, C or C++ project that is there', {
      file,
      notes: general.diagnostics.map(({ message, line }) => ({ message, file, line })),
      remedy: 'Restore its projects, or put `from: false` in a fornax.config.yaml.',
    });
  }
  return fromIdeConfigurations({
    file,
    config: { name: freeName(posix.parse(file).name), dialect: 'intel', windowsPaths: true },
    configurations: [first, ...rest],
    warnings: general.diagnostics,
  });
}

function targetsOf(
  model: { name: string; at: Position },
  wanted: readonly VisualProject[],
  projects: Projects,
  { disk, report, solution }: { disk: Disk; report: Report; solution: string },
) {
  const members = new Map<VisualProject, Member>();
  const add = (project: VisualProject): Member => {
    const known = members.get(project);
    if (known) return known;
    const choices = projects.entries.get(project.path)?.choices;
    const asked = (choices?.get(model.name)?.name ?? model.name).toLowerCase();
    const names = project.configurations.map(({ name }) => name);
    const found = names.find((name) => name.toLowerCase() === asked);
    const configuration =
      found ?? names.find((name) => name.toLowerCase().split('|')[0] === asked.split('|')[0]) ?? names[0] ?? '';
    if (!found)
      report.warn(
        'ide-missing-project',
        `${project.name} has no configuration ${model.name}, so its ${configuration} is built`,
        project.at,
      );
    const scene = new Scene(disk, report, project, configuration, solution);
    const name = freeName(
      project.name,
      [...members.values()].map((each) => each.name),
    );
    const isBuilt = !choices?.size || choices.get(model.name)?.isBuilt === true || wanted.length === 1;
    const member = { name, project, scene, described: project.describe(scene), isBuilt };
    members.set(project, member);
    return member;
  };
  wanted.forEach(add);
  const dependencies = new Map<Member, Member[]>();
  for (const member of members.values()) {
    const { project, scene, described } = member;
    const ids = projects.entries.get(project.path)?.dependencies ?? [];
    const listed = [...projects.entries].flatMap(([path, { id }]) =>
      ids.includes(id) ? (projects.at(path) ?? []) : [],
    );
    const referred = described.references.flatMap(({ text, at }) => {
      const path = /\.(vf|vcx)proj$/i.test(text) ? scene.resolve(text, at) : undefined;
      const other = path === undefined ? undefined : projects.at(path);
      if (!other)
        report.warn('ide-missing-project', `${text} is not there, or is of a kind that Fornax does not read`, at);
      return other ?? [];
    });
    dependencies.set(member, [...new Set([...listed, ...referred])].map(add));
  }
  const all = [...members.values()];
  const acyclic = withoutCycles(dependencies);
  return all.map((member) => targetOf(member, acyclic.get(member) ?? [], all));
}

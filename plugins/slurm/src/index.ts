import type { Project } from '@fornax/config';
import type { Action, Job, JobResult, Plugin, Runner } from '@fornax/engine';
import type { Cluster } from './cluster.ts';
import { type Site, siteOf } from './site.ts';

/** One command's use of Slurm. All of its builds and runs share one allocation, which is asked for at the first need. */
export class Slurm {
  readonly #isAsked: boolean | undefined;
  readonly #tell: (text: string, isWarning?: boolean) => void;
  #site: Site | undefined;
  #isDecided = false;
  #cluster: Promise<Cluster> | undefined;

  /** `isAsked` is --slurm or --no-slurm. */
  constructor(isAsked: boolean | undefined, tell: (text: string, isWarning?: boolean) => void) {
    this.#isAsked = isAsked;
    this.#tell = tell;
  }

  readonly plugin: Plugin = {
    name: 'slurm-launcher',
    capacity: (project) => this.#siteFor(project)?.cores,
    plan: ({ project }) => void this.#siteFor(project),
    launch: (job, action) => (this.#site && canTravel(action) ? this.#compile(job, action) : undefined),
  };

  /** How many processes of tests can run at once. */
  get jobs(): number | undefined {
    return this.#site && Math.max(1, Math.floor(this.#site.cores / this.#site.threads));
  }

  get runner(): Runner | undefined {
    return this.#site && (async (job, ranks) => (await this.#open()).run(job, ranks));
  }

  async close(): Promise<void> {
    await (await this.#cluster)?.close();
  }

  #siteFor(project: Project): Site | undefined {
    if (!this.#isDecided) this.#site = siteOf(project, this.#isAsked, process.env, (text) => this.#tell(text, true));
    this.#isDecided = true;
    return this.#site;
  }

  async #compile(job: Job, action: Action): Promise<JobResult> {
    return (await this.#open()).compile(job, action);
  }

  #open(): Promise<Cluster> {
    const site = this.#site as Site;
    return (this.#cluster ??= import('./cluster.ts').then(({ Cluster }) => new Cluster(site, this.#tell)));
  }
}

/** Code for the native processor is keyed on this machine's, so it is made here. */
function canTravel({ kind, command, sharesJobs, borrowsJobs }: Action): boolean {
  return kind === 'compile' && !sharesJobs && !borrowsJobs && !command.args.some((arg) => arg.endsWith('=native'));
}

import { dirname } from 'node:path';
import type { Diagnostic } from '@fornax/config';

// No real argument can hold a NUL, so these cannot clash with a user's text.
/** In an argument: the empty folder that is made for each run of a command. */
export const STAGE = '\0stage\0';
/** In an argument: the absolute path of the folder in which the command runs. */
export const WORKING_FOLDER = '\0cwd\0';

/** A program and its arguments. No shell reads them. */
export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  /** Arguments that go first but do not affect the result, such as where modules happen to lie. Not fingerprinted. */
  readonly placementArgs?: readonly string[];
  /** A command that is given this one as its last arguments, and runs it. */
  readonly wrapper?: readonly string[];
  /** Added to the environment, and fingerprinted. */
  readonly env?: Readonly<Record<string, string>>;
  /** Relative to the project. */
  readonly cwd?: string;
  /** The program reads `@file` as GCC does, so a long command line may go into one. */
  readonly takesResponseFile?: boolean;
}

export interface Output {
  readonly path: string;
  /** The command writes it under this name in STAGE, and it is moved to `path` only when complete. */
  readonly staged?: string;
  /** The command renames it into STAGE while still running; actions that need it start then. */
  readonly early?: boolean;
  /** Turns what the command wrote in STAGE into what is published. */
  readonly rewrite?: (bytes: Buffer) => Buffer;
  readonly optional?: boolean;
}

/** One thing that a result depends on. The kind and name identify it in explanations. */
export type Fact = readonly [kind: string, name: string, value: string];

/** What only running a command reveals about its inputs. It is kept with the result, and given back to `facts`. */
export interface Findings {
  /** Files that it read, such as headers. */
  readonly found: readonly string[];
  /** Anything else, in the action's own words. */
  readonly learned?: string;
}

export const NO_FINDINGS: Findings = { found: [] };

export interface Inspection extends Partial<Findings> {
  readonly diagnostics?: readonly Diagnostic[];
  /** Shown and kept in place of what the command printed. */
  readonly output?: string;
  /** This run must not be cached after all, as when a header turned out to use __TIME__. */
  readonly uncacheable?: boolean;
  /** Errors that fail the action even though its command succeeded. */
  readonly objections?: readonly Diagnostic[];
}

export interface Action {
  /** Unique in the build, and the same from build to build. */
  readonly id: string;
  /** A verb for progress lines: compile, link, archive… */
  readonly kind: string;
  readonly label: string;
  /** The source file that this action compiles, for the summary and compile_commands.json. */
  readonly source?: string;
  readonly command: Command;
  /**
   * For other plugins to read; not fingerprinted. Compiles and links have their compiler's `family`, `version` and
   * `program`, compiles a `language`, and links a `target` and its kind as `product`.
   */
  readonly traits?: Readonly<Record<string, string>>;
  /** Fingerprinted by content. If another action writes one, that action goes first. */
  readonly inputs: readonly string[];
  /** Like inputs, but `facts` says what matters about them. */
  readonly needs?: readonly string[];
  /** Files that it will probably be found to read. An edit to one cancels a run that is under way. */
  readonly mayRead?: readonly string[];
  /** Ids of actions that must have succeeded first. */
  readonly after?: readonly string[];
  readonly outputs: readonly Output[];
  /** A guess, for ordering until a real time is known. */
  readonly estimatedMs?: number;
  /** The command runs in a copy of the project that holds only these files and folders, and the build folder. */
  readonly isolation?: {
    readonly files: readonly string[];
    readonly folders: readonly string[];
    readonly transform: (bytes: Buffer, path: string) => Buffer;
  };
  /**
   * A file that Fornax makes for the command to read, just before it runs. The content must follow from the action's
   * inputs, command and facts.
   */
  readonly generated?: { readonly path: string; readonly content: () => Buffer };
  /** What else the result depends on, given an earlier run's findings. By default, the content of the files found. */
  readonly facts?: (findings: Findings) => readonly Fact[];
  /** It runs whenever it is wanted. */
  readonly always?: boolean;
  /** Its command may run jobs of its own, as make does, and is offered a jobserver for them. */
  readonly sharesJobs?: boolean;
  /**
   * Its command runs jobs of its own but knows no jobserver. It is lent the slots that are free as it starts, up to
   * `most` jobs, and `flags` gives its last arguments for that many. They are not fingerprinted.
   */
  readonly borrowsJobs?: { readonly most?: number; readonly flags: (count: number) => readonly string[] };
  /** The result depends on nothing but the fingerprint, so it may be cached. */
  readonly cacheable?: boolean;
  /** Reads what the command printed and left in STAGE. */
  readonly inspect?: (output: string, readStaged: (name: string) => Buffer | undefined) => Inspection;
}

/** The command as a person or another tool would run it: writing straight to the outputs. */
export function directCommand({ command, outputs }: Action, root: string): string[] {
  const folder = dirname((outputs.find((output) => output.early) ?? outputs[0])?.path ?? '.');
  const place = (arg: string): string => {
    if (!arg.includes('\0')) return arg;
    const output = outputs.find(({ staged }) => staged !== undefined && arg.endsWith(`${STAGE}/${staged}`));
    if (output) return arg.slice(0, arg.indexOf(STAGE)) + output.path;
    return arg
      .replaceAll(`${STAGE}/`, () => `${outputs[0]?.path ?? ''}.`)
      .replaceAll(STAGE, () => folder)
      .replaceAll(WORKING_FOLDER, () => root);
  };
  return [
    ...(command.wrapper ?? []),
    command.program,
    ...[...(command.placementArgs ?? []), ...command.args].map(place),
  ];
}

export interface TestCover {
  readonly name: string;
  /** Whatever it reaches, each under a name of its own: lines, branches, procedures. */
  readonly covers: Iterable<string>;
  /** Above 0, such as its run time. The default is 1, which gives the fewest tests. */
  readonly cost?: number;
}

export interface ChosenTest {
  readonly name: string;
  /** How much it covers that the tests before it in the list do not. */
  readonly adds: number;
  /** How much no other chosen test covers. */
  readonly alone: number;
}

export interface SmallestCover {
  /** The one that adds most for its cost comes first, so any first part of the list is a good shorter one. */
  readonly tests: readonly ChosenTest[];
  /** How much all the tests cover, and so the chosen ones too. */
  readonly total: number;
  /** `exact`: no cheaper set exists. `greedy`: the search was too long, and only no test can be left out. */
  readonly method: 'exact' | 'greedy';
}

/** Items that just the same tests cover, which are one item to the search. */
interface Group {
  readonly tests: readonly number[];
  size: number;
}

/** Counted in looks at a group, not in time, so that the answer is the same on every machine. */
const SEARCH_STEPS = 5_000_000;

/** The cheapest set of tests that covers all that they cover together. */
export function smallestCover(tests: readonly TestCover[], steps = SEARCH_STEPS): SmallestCover {
  const groups = groupsOf(tests);
  const costs = tests.map(({ cost = 1 }) => Math.max(cost, Number.EPSILON));
  const greedy = greedyOrder(groups, costs, new Set(costs.keys())).map(({ test }) => test);
  const { best, isExact } = search(groups, costs, withoutRedundant(groups, costs, greedy), steps);
  const chosen = new Set(withoutRedundant(groups, costs, best));
  const alone = new Map<number | undefined, number>();
  for (const group of groups) {
    const [first, second] = group.tests.filter((test) => chosen.has(test));
    if (second === undefined) alone.set(first, (alone.get(first) ?? 0) + group.size);
  }
  return {
    tests: greedyOrder(groups, costs, chosen).map(({ test, adds }) => ({
      name: tests[test]?.name ?? '',
      adds,
      alone: alone.get(test) ?? 0,
    })),
    total: groups.reduce((sum, { size }) => sum + size, 0),
    method: isExact ? 'exact' : 'greedy',
  };
}

/** Those that the fewest tests cover come first. */
function groupsOf(tests: readonly TestCover[]): Group[] {
  const coverers = new Map<string, number[]>();
  for (const [test, { covers }] of tests.entries()) {
    for (const item of covers) {
      const known = coverers.get(item);
      if (!known) coverers.set(item, [test]);
      else if (known.at(-1) !== test) known.push(test);
    }
  }
  const groups = new Map<string, Group>();
  for (const list of coverers.values()) {
    const key = list.join();
    const group = groups.get(key) ?? { tests: list, size: 0 };
    group.size++;
    groups.set(key, group);
  }
  return [...groups.values()].sort((a, b) => a.tests.length - b.tests.length);
}

function greedyOrder(groups: readonly Group[], costs: readonly number[], allowed: ReadonlySet<number>) {
  const gains = costs.map(() => 0);
  const count = ({ tests, size }: Group, sign: number) => {
    for (const test of tests) gains[test] = (gains[test] ?? 0) + sign * size;
  };
  const worth = (test: number) => (gains[test] ?? 0) / (costs[test] ?? 1);
  for (const group of groups) count(group, 1);
  const order: { test: number; adds: number }[] = [];
  for (let open = groups; open.length > 0;) {
    const test = [...allowed].reduce((best, other) => (worth(other) > worth(best) ? other : best));
    order.push({ test, adds: gains[test] ?? 0 });
    for (const group of open) if (group.tests.includes(test)) count(group, -1);
    open = open.filter((group) => !group.tests.includes(test));
  }
  return order;
}

function withoutRedundant(groups: readonly Group[], costs: readonly number[], tests: readonly number[]): number[] {
  const kept = new Set(tests);
  for (const test of tests.toReversed().sort((a, b) => (costs[b] ?? 0) - (costs[a] ?? 0))) {
    kept.delete(test);
    if (!groups.every((group) => group.tests.some((other) => kept.has(other)))) kept.add(test);
  }
  return [...kept].sort((a, b) => a - b);
}

/** Branch and bound: one of the tests of the rarest open group must be taken. */
function search(groups: readonly Group[], costs: readonly number[], known: readonly number[], steps: number) {
  const costOf = (tests: readonly number[]) => tests.reduce((sum, test) => sum + (costs[test] ?? 0), 0);
  let best = known;
  let stepsLeft = steps;

  /** Groups that share no test need one each. */
  const leastFurtherCost = (open: readonly Group[]) => {
    const used = new Set<number>();
    let least = 0;
    for (const { tests } of open) {
      if (tests.some((test) => used.has(test))) continue;
      for (const test of tests) used.add(test);
      least += tests.reduce((cheapest, test) => Math.min(cheapest, costs[test] ?? 0), Infinity);
    }
    return least;
  };
  const visit = (open: readonly Group[], taken: readonly number[], refused: ReadonlySet<number>): void => {
    if (costOf(taken) + leastFurtherCost(open) >= costOf(best)) return;
    if (!open[0]) best = taken;
    const tried = new Set(refused);
    for (const test of open[0]?.tests ?? []) {
      if (tried.has(test) || (stepsLeft -= open.length + tried.size + taken.length) < 0) continue;
      const rest = open.filter((group) => !group.tests.includes(test));
      visit(rest, [...taken, test], tried);
      tried.add(test);
    }
  };

  const needed = new Set(groups.flatMap(({ tests }) => (tests.length === 1 ? tests : [])));
  const open = groups.filter(({ tests }) => !tests.some((test) => needed.has(test)));
  visit(open, [...needed], new Set());
  return { best, isExact: stepsLeft >= 0 };
}

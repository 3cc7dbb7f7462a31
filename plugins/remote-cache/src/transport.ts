/** Somewhere that keeps bytes under `ac/KEY` and `cas/DIGEST`. Both methods reject if it is out of order. */
export interface Transport {
  /** Undefined if there is no such entry. */
  get(path: string, mostBytes: number): Promise<Uint8Array | undefined>;
  put(path: string, bytes: Uint8Array): Promise<void>;
}

/** Lets at most so many calls run at once, in the order in which they came. */
export function limited(most: number): <Result>(work: () => Promise<Result>) => Promise<Result> {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (work) => {
    if (running >= most) await new Promise<void>((resolve) => waiting.push(resolve));
    else running++;
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}

const CHECK_MS = 100;
/** Slower than this, and compiling is quicker. */
const LEAST_BYTES_PER_MS = 100;

/**
 * Calls `onLate` when a transfer has taken longer than `timeoutMs` and its bytes justify. It counts ticks and not the
 * clock, so that the time in which the build kept this process busy is not held against the server.
 */
export function watchPace(timeoutMs: number, bytesSoFar: () => number, onLate: () => void): { stop(): number } {
  let waitedMs = 0;
  const timer = setInterval(
    () => (waitedMs += CHECK_MS) > timeoutMs + bytesSoFar() / LEAST_BYTES_PER_MS && onLate(),
    CHECK_MS,
  );
  return { stop: () => (clearInterval(timer), waitedMs) };
}

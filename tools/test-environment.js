// Nx sets these for its tasks. The programs that tests start must behave as they do under a plain `vitest run`.
delete process.env.FORCE_COLOR;
delete process.env.NO_COLOR;

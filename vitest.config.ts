import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Node 20 has no decorators of its own, so tests are lowered to the target of the build.
  esbuild: { target: 'es2022' },
  test: {
    include: ['packages/*/src/**/*.test.ts'],
    // By default one core is left idle, which on two doubles the time.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Node loads the built packages itself, as it does for users.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});

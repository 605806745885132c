import { defineConfig } from 'vitest/config';
import { RECIPES } from './test/nodeos/recipes.ts';

const projects = RECIPES.flatMap(({ name }) =>
  (['generous', 'default'] as const).map((nodeKind) => ({
    test: {
      name: `${name}-${nodeKind}`,
      include: [`test/nodeos/${name}/*.spec.ts`],
      provide: { recipe: name, nodeKind },
      globalSetup: 'test/nodeos/support/global-setup.ts',
      setupFiles: ['test/support/use-cheap-scrypt.ts'],
      testTimeout: 120_000,
      hookTimeout: 120_000,
      isolate: false,
    },
  })),
);

// One test at a time: a quote is compared with a market that no other test may move meanwhile.
export default defineConfig({ test: { maxWorkers: 1, projects } });

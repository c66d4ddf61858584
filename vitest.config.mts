import { defineConfig } from 'vitest/config';

const common = { pool: 'forks', testTimeout: 120_000 };

// The queue's tests run again on each of these, which package.json installs beside BullMQ 5.
const OTHER_BULLMQS = ['bullmq-5.70', 'bullmq-6'];

export default defineConfig({
  test: {
    projects: [
      { test: { ...common, name: 'replique', include: ['test/**/*.test.ts'] } },
      ...OTHER_BULLMQS.map((name) => ({
        resolve: { alias: { bullmq: name } },
        test: {
          ...common,
          name,
          include: ['test/queue/{redis,faults,proof}.test.ts'],
          env: { BULLMQ_PACKAGE: name },
        },
      })),
    ],
  },
});

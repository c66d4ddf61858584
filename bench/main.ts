import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { Report } from './support/report.js';
import type { Suite, SuiteOptions } from './support/suite.js';

const folder = join(__dirname, 'suites');
const program = new Command('npm run bench --').description('Benchmarks of replique');

for (const file of readdirSync(folder).sort()) {
  const { suite } = require(join(folder, file)) as { suite: Suite };
  const command = program
    .command(basename(file, '.ts'))
    .description(suite.description)
    .option('--json <file>', 'write the JSON there instead of after the tables');
  for (const option of suite.options ?? []) command.addOption(option);
  command.action(async (options: SuiteOptions) => {
    const report = new Report(command.name());
    await suite.run(report, options);
    report.finish(options.json);
  });
}

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});

#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { printable } from '../io/inert.js';
import { convertCommand, generateCommand } from './convert.js';
import { infoCommand } from './info.js';
import { listCommand } from './list.js';
import { EXIT_USAGE, reportError } from './output.js';
import { solveCommand } from './solve.js';
import { verifyCommand } from './verify.js';
import { workerCommand } from './worker.js';

const manifest = readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8');

const program = new Command('replique')
  .description('Finds and lists cliques, independent sets and vertex covers.')
  .version(JSON.parse(manifest).version)
  .exitOverride()
  .showHelpAfterError('(add --help for usage)')
  .configureOutput({
    outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
  })
  .addHelpText(
    'after',
    `
Examples:
  replique solve brock800_4.clq.b --time-limit 2s
  replique solve --generate hamming10-2
  replique list friends.csv --min-size 5
  replique info friends.csv

Results go to standard output, and progress and warnings to standard error.
Exit status: 0 on success, 1 on bad input, 2 on bad usage, 130 after Ctrl-C.`,
  );
for (const add of [
  solveCommand,
  listCommand,
  infoCommand,
  convertCommand,
  generateCommand,
  verifyCommand,
  workerCommand,
]) {
  add(program);
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // The reader has seen enough, as `head` soon has.
    if (error.code !== 'EPIPE' && stream === process.stdout) reportError(error);
    if (stream === process.stdout) process.exit();
  });
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  else reportError(error);
});

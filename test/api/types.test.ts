import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { packageRoot } from '../support/child.js';

test('the published types accept and refuse what types.ts says', () => {
  const program = ts.createProgram([join(__dirname, 'types.ts')], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    types: ['node'],
    paths: { replique: [join(packageRoot, 'dist', 'index.d.ts')] },
  });
  const problems = program
    .getSourceFiles()
    .filter((file) => /\/(dist\/.*|test\/api\/types\.ts)$/.test(file.fileName))
    .filter((file) => !program.isSourceFileFromExternalLibrary(file))
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map(({ file, messageText }) => [file?.fileName, ts.flattenDiagnosticMessageText(messageText)]);
  expect(program.getSourceFile(join(__dirname, 'types.ts'))).toBeDefined();
  expect(problems).toEqual([]);
});

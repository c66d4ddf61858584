// What `replique solve` does with its graphs. solve.ts has its arguments.
import { extname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { ConnectionOptions } from 'bullmq';
import type { Graph } from '../graph/graph.js';
import { inertJson } from '../io/inert.js';
import { writeText } from '../io/native.js';
import type { GraphFile, Shortcut } from '../io/read.js';
import { writeSolution } from '../io/solution.js';
import { writeGraphFile } from '../io/write.js';
import { invalid } from '../options.js';
import type { SolveConfig } from '../solve/config.js';
import { minVertexCover, type VertexCoverProgress } from '../solve/cover.js';
import type { Progress } from '../solve/progress.js';
import { isPlain, maxClique, maxIndependentSet } from '../solve/solve.js';
import { type SolvedGraphs, solveSomeGraphs } from '../solve/stream.js';
import {
  type Answer,
  answerColumns,
  boundOf,
  describe,
  interruptedOutcome,
  type Problem,
  type Row,
} from './answer.js';
import { type InputOptions, type KindOptions, kindOf } from './arguments.js';
import { CheckpointFile } from './checkpoint-file.js';
import { LiveLine } from './live.js';
import { print, reportError } from './output.js';
import { plot } from './plot.js';
import { DEFAULT_QUEUE, type RedisOptions } from './redis.js';
import { type Contents, displayName, loadAll, type Recipe, reportWarnings } from './sources.js';
import { strategyTable } from './strategies.js';
import { type Listing, listing, type StyleOptions } from './table.js';
import { Trace } from './trace.js';
import { constraintsFrom, type LabelOptions } from './vertices.js';

export interface RunOptions
  extends InputOptions,
    StyleOptions,
    KindOptions,
    LabelOptions,
    RedisOptions {
  generate?: Recipe;
  seed?: number;
  weights: boolean;
  output?: string;
  plot?: string;
  verbose?: boolean;
  checkpoint?: string;
  checkpointEvery?: number;
}

type Config = SolveConfig & { signal: AbortSignal; onProgress?: undefined };
type Attempt = { answer: Row; error?: undefined } | { error: unknown; answer?: undefined };

const SOLVERS = {
  clique: maxClique,
  'independent-set': maxIndependentSet,
  'vertex-cover': minVertexCover,
};

/** The first that was given of the options that make no sense for several graphs. */
export function optionForOneGraph(options: RunOptions): string | undefined {
  if ((options.output ?? options.plot) !== undefined) return '--output and --plot';
  if (options.redis) return '--redis';
  return options.checkpoint === undefined ? undefined : '--checkpoint';
}

export class Run {
  readonly #options: RunOptions;
  readonly #config: Config;

  constructor(options: RunOptions, config: Config) {
    this.#options = options;
    this.#config = config;
  }

  /** One graph is described in full. Several give a row each. */
  async solveOne(file: string): Promise<void> {
    const { only, series } = await this.#obtain(file);
    if (only) return this.#report(file, only.graph);
    const option = optionForOneGraph(this.#options);
    if (option) throw invalid(option, 'a file of one graph', file, 'INVALID_OPTION');
    await this.#solveSeries(file, series, this.#rowsFor([file]));
  }

  async solveEach(files: string[]): Promise<void> {
    const rows = this.#rowsFor(files);
    const { signal } = this.#config;
    for (const file of files) {
      try {
        const { only, series } = await this.#obtain(file);
        if (only) {
          const solving = this.#solveWatched(file, only.graph);
          this.#addRow(rows, file, await solving.finally(() => only.graph.dispose()));
        } else {
          await this.#solveSeries(file, series, rows);
        }
      } catch (error) {
        if (error !== signal.reason) rows.fail(file, reportError(error));
      }
      if (signal.aborted) return;
    }
  }

  #rowsFor(files: string[]): Listing<Row> {
    return listing(answerColumns(kindOf(this.#options)), files, this.#options);
  }

  #addRow(rows: Listing<Row>, file: string, answer: Row, index?: number): void {
    rows.add(file, answer, answer.result, index);
    if (this.#options.verbose) rows.printer.flush();
    this.#explain(answer);
  }

  async #obtain(file: string): Promise<Contents<{ graph: Graph }, SolvedGraphs>> {
    const { generate, seed, quiet } = this.#options;
    const { signal } = this.#config;
    // Someone may be typing the graph.
    const shown = LiveLine.wanted(quiet) && !(file === '-' && process.stdin.isTTY);
    const activity = generate ? `generating ${file}` : `reading ${displayName(file)}`;
    const live = shown ? new LiveLine(activity) : undefined;
    const stopLine = (): void => live?.stop();
    if (generate)
      return { only: { graph: await generate.make({ seed, signal }).finally(stopLine) } };
    const contents = await loadAll(file, this.#options, signal, this.#shortcut()).finally(stopLine);
    if (contents.only) reportWarnings(file, contents.only, this.#options, kindOf(this.#options));
    return contents;
  }

  /** Has a stream's graphs solved where they are read, if their first try could end them. */
  #shortcut(): Shortcut<SolvedGraphs> | undefined {
    const { containing, excluding } = this.#options;
    if (containing || excluding || !isPlain(this.#config, 'clique')) return undefined;
    return (input) => solveSomeGraphs(input, kindOf(this.#options), this.#config);
  }

  #problemOf(file: string, graph: Graph): Problem {
    return {
      name: displayName(file),
      graph,
      method: this.#config.method ?? 'auto',
      kind: kindOf(this.#options),
      constraints: constraintsFrom(graph, this.#options),
      weighted: graph.weighted && this.#options.weights,
    };
  }

  /** Shows its progress, and when it is interrupted gives the best so far. */
  async #solveWatched(file: string, graph: Graph, trace?: Trace): Promise<Answer> {
    const problem = this.#problemOf(file, graph);
    const { checkpoint, checkpointEvery, redis } = this.#options;
    if (redis) return this.#solveRemotely(problem, redis);
    const store = checkpoint ? await CheckpointFile.open(checkpoint, checkpointEvery) : undefined;
    const live = LiveLine.wanted(this.#options.quiet) ? new LiveLine('solving') : undefined;
    const start = performance.now();
    let latest: Progress | VertexCoverProgress | undefined;
    let foundAtMs = 0;
    const onProgress = (progress: Progress | VertexCoverProgress): void => {
      latest = progress;
      if (progress.improved) foundAtMs = progress.elapsedMs;
      live?.update(progress, boundOf(progress));
      if ('upperBound' in progress) trace?.add(progress);
    };
    try {
      const settings = { ...this.#config, ...problem.constraints, ...store?.options, onProgress };
      return { ...problem, result: await SOLVERS[problem.kind](graph, settings as Config) };
    } catch (error) {
      if (error !== this.#config.signal.reason) throw store?.explain(error) ?? error;
      const times = { elapsedMs: performance.now() - start, foundAtMs };
      return { ...problem, result: interruptedOutcome(problem, latest, times) };
    } finally {
      live?.stop();
      await store?.close();
    }
  }

  async #solveRemotely(problem: Problem, redis: ConnectionOptions): Promise<Answer> {
    const { solveRemotely } = await import('./remote.js');
    const { queue = DEFAULT_QUEUE, quiet } = this.#options;
    const live = LiveLine.wanted(quiet) ? new LiveLine('waiting for a worker') : undefined;
    const result = await solveRemotely({
      redis,
      queue,
      problem,
      config: this.#config,
      onProgress: (progress) => live?.update(progress, progress.upperBound),
    }).finally(() => live?.stop());
    return { ...problem, result };
  }

  async #attempt(graph: Graph): Promise<Attempt> {
    try {
      const { containing, excluding } = constraintsFrom(graph, this.#options);
      const config =
        containing || excluding ? { ...this.#config, containing, excluding } : this.#config;
      return { answer: { graph, result: await SOLVERS[kindOf(this.#options)](graph, config) } };
    } catch (error) {
      return { error };
    } finally {
      graph.dispose();
    }
  }

  /** The rows are in the order of the input. One batch is solved while the last is printed. */
  async #solveSeries(
    file: string,
    series: AsyncIterable<(GraphFile | SolvedGraphs)[]>,
    rows: Listing<Row>,
  ): Promise<void> {
    const { signal } = this.#config;
    let index = 0;
    const printInOrder = async (attempts: (SolvedGraphs | Promise<Attempt>)[]): Promise<void> => {
      // The next batch is asked for first, and so is read while this one is printed.
      await setImmediate();
      for (const attempt of attempts) {
        if ('solved' in attempt) {
          for (const row of attempt.solved) this.#addRow(rows, file, row, index++);
          continue;
        }
        const { answer, error } = await attempt;
        if (answer) this.#addRow(rows, file, answer, index);
        else if (error !== signal.reason) rows.fail(file, reportError(error), index);
        index++;
      }
    };
    let printed = Promise.resolve();
    try {
      for await (const batch of series) {
        const attempts = batch.map((read) => {
          if ('solved' in read) return read;
          reportWarnings(file, read, this.#options, kindOf(this.#options));
          return this.#attempt(read.graph);
        });
        await printed;
        printed = printInOrder(attempts);
        if (rows.printer.isBehind) await rows.printer.catchUp(signal);
      }
    } finally {
      await printed;
      rows.printer.flush();
    }
  }

  async #report(file: string, graph: Graph): Promise<void> {
    const { output, plot: picture, csv, json } = this.#options;
    const trace = picture === undefined ? undefined : new Trace();
    const answer = await this.#solveWatched(file, graph, trace);
    // The files come first, since a closed pipe ends the process; but if one of them cannot be
    // written, the result is still printed.
    if (output !== undefined) await save(answer, output).catch(reportError);
    if (picture !== undefined && trace) {
      await writeText(picture, plot(answer, trace)).catch(reportError);
    }
    if (csv) return this.#addRow(this.#rowsFor([file]), file, answer);
    print(json ? inertJson(answer.result) : describe(answer));
    this.#explain(answer);
  }

  /** On standard error if the output is meant for a program. */
  #explain(answer: Row): void {
    const { verbose, json, csv } = this.#options;
    const table = verbose && strategyTable(answer);
    if (table) (json || csv ? process.stderr : process.stdout).write(`\n${table}\n\n`);
  }
}

function save({ graph, kind, result }: Answer, path: string): Promise<void> {
  if (extname(path).toLowerCase() !== '.graphml') return writeSolution(result, path);
  return writeGraphFile(graph, path, {}, { name: kind, vertices: result.vertices });
}

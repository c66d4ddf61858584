import { AsyncLocalStorage } from 'node:async_hooks';
import { describe, expect, test } from 'vitest';
import { capabilities, Graph, generate, maxClique, maxIndependentSet } from '../../lib/index.js';

const METHODS = ['auto', 'exact', 'replicator', 'annealed'];
const graph = await generate.random(200, 0.5);
const hard = await generate.random(1000, 0.9);

describe.each(METHODS)('%s', (method) => {
  test('gives a whole result, with labels', async () => {
    const kite = Graph.fromEdges(4, [1, 2, 2, 3, 1, 3, 0, 1], { labels: [...'wxyz'] });
    const finder = method === 'auto' || method === 'exact' ? 'small-search' : method;
    expect(await maxClique(kite, { method })).toEqual({
      vertices: [1, 2, 3],
      labels: ['x', 'y', 'z'],
      size: 3,
      weight: 3,
      upperBound: 3,
      optimal: true,
      stopReason: 'optimal',
      stats: {
        elapsedMs: expect.any(Number),
        foundAtMs: expect.any(Number),
        iterations: expect.any(Number),
        products: expect.any(Number),
        kernel: capabilities().kernel,
        threads: expect.any(Number),
        foundBy: finder,
        strategies: [
          {
            name: finder,
            work: expect.any(Number),
            elapsedMs: expect.any(Number),
            cliques: 1,
            bounds: finder === method ? 0 : 1,
          },
        ],
      },
    });
  });

  test.each([1, 13, 64])('solves a triangle on %i threads', async (threads) => {
    const triangle = Graph.fromEdges(3, [0, 1, 1, 2, 2, 0, 1, 1, 1, 0]);
    expect((await maxClique(triangle, { method, threads })).size).toBe(3);
  });

  test('maximises weight unless told not to', async () => {
    const edge = Graph.fromEdges(2, [[0, 1]], { weights: [2 ** 40, 5] });
    expect((await maxClique(edge, { method })).weight).toBe(2 ** 40 + 5);
    expect((await maxClique(edge, { method, weighted: false })).weight).toBe(2);
  });

  test('finds an independent set', async () => {
    const { vertices } = await maxIndependentSet(graph, { method });
    expect(vertices.length).toBeGreaterThan(5);
    expect(graph.complement().isClique(vertices)).toBe(true);
  });

  test('resolves with a clique when it has no time', async () => {
    const { vertices, stopReason } = await maxClique(hard, { method, timeLimitMs: 0 });
    expect(stopReason).toBe('time-limit');
    expect(vertices.length > 0 && hard.isClique(vertices)).toBe(true);
  });

  test('stops at a target', async () => {
    expect((await maxClique(hard, { method, target: 10 })).stopReason).toBe('target');
  });
});

describe('options', () => {
  const fingerprint = async (config) => {
    const { vertices, stats } = await maxClique(graph, { method: 'annealed', ...config });
    return [vertices, stats.iterations, stats.products];
  };

  test.each([
    { seed: 2 },
    { dynamics: 'linear' },
    { dynamics: { phi: (payoff) => Math.exp(3 * payoff) } },
    { kappa: 0.5 },
    { adaptive: false },
    { tolerance: 1e-5 },
    { maxIterations: 3 },
    { finalAlpha: 0.95 },
    { perturbation: 0.9 },
    { start: Array.from({ length: 200 }, (_, v) => (v % 7) + 0.01) },
    { restarts: 2 },
    { schedule: 'literal' },
    { levels: 3 },
    { cliqueSizeEstimate: 5 },
  ])('%o reaches the core, and repeats', async (config) => {
    const changed = await fingerprint(config);
    expect(changed).not.toEqual(await fingerprint({}));
    expect(changed).toEqual(await fingerprint(config));
  });

  test('delta moves the levels of the literal schedule', async () => {
    const firstAlpha = async (delta) => {
      const events = [];
      const onProgress = (event) => events.push(event);
      await maxClique(graph, { method: 'annealed', schedule: 'literal', delta, onProgress });
      return events.find((event) => event.alpha !== undefined).alpha;
    };
    expect(await firstAlpha(0.9)).toBeLessThan(await firstAlpha(0.01));
  });

  test('useDynamics: false takes no product', async () => {
    const { stats } = await maxClique(hard, { useDynamics: false, timeLimitMs: 50 });
    expect(stats.products).toBe(0);
  });

  const paper = (options) => ({ method: 'replicator', ...options });
  test.each([
    [{ method: 'fast' }, /^method: expected one of 'auto', .* got 'fast'$/],
    [{ timeLimit: 5 }, /^timeLimit: expected an option of method 'auto' \(.*timeLimitMs/],
    [{ kappa: 1 }, /^kappa: expected an option of method 'auto'/],
    [paper({ levels: 3 }), /^levels: expected an option of method 'replicator'/],
    [{ seed: '1' }, /^seed: expected an integer of at least 0, got '1'$/],
    [{ threads: 0 }, /^threads: .* got 0$/],
    [{ timeLimitMs: Number.NaN }, /^timeLimitMs: .* got NaN$/],
    [{ signal: new AbortController() }, /^signal: expected an AbortSignal/],
    [null, /^options: expected an object, got null$/],
    [paper({ finalAlpha: 1 }), /^finalAlpha/],
    [paper({ start: [1, 2] }), /^start: expected 200 shares/],
    [paper({ start: [1, -2] }), /^start\[1\]/],
    [paper({ start: new Float32Array(200) }), /^start: .*positive/],
    [paper({ dynamics: {} }), /^dynamics.phi: expected a function/],
    [paper({ dynamics: { phi: Math.log } }), /^dynamics.phi\(-1\): expected a finite.*NaN$/],
    [paper({ dynamics: { phi: (p) => p * p } }), /must be increasing/],
    [paper({ dynamics: { phi: () => 1 } }), /must be increasing/],
    [paper({ dynamics: { phi: Math.exp, domain: [1, 1] } }), /^domain/],
    [{ method: 'annealed', schedule: 'literal', levels: 3 }, /^levels/],
  ])('%o is refused by name', async (config, message) => {
    await expect(maxClique(graph, config)).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(message),
    });
  });

  test('phi is sampled over its domain before the solve, and never after', async () => {
    const payoffs = [];
    const dynamics = { phi: (payoff) => payoffs.push(payoff), domain: [0, 2] };
    const solving = maxClique(graph, { method: 'replicator', dynamics });
    expect(payoffs).toHaveLength(4097);
    await solving;
    expect([payoffs[0], payoffs.at(-1), payoffs.length]).toEqual([0, 2, 4097]);
  });

  test('a forgotten await is named', async () => {
    await expect(maxClique(generate.keller(3))).rejects.toThrow(/await it first/);
  });
});

describe('progress', () => {
  test('a short run delivers its trajectory and ends with its result', async () => {
    const events = [];
    const result = await maxClique(graph, {
      method: 'annealed',
      onProgress: (event) => events.push(event),
    });
    const samples = events.filter((event) => event.alpha !== undefined);
    expect(samples.length).toBeGreaterThan(1);
    expect(samples.at(-1).alpha).toBe(0.5);
    expect(samples.at(-1).supportSize).toBeLessThan(samples[0].supportSize);
    const times = events.map((event) => event.elapsedMs);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    const { vertices, labels, size, weight } = result;
    expect(events.at(-1)).toMatchObject({ vertices, labels, size, weight });
  });

  test('a blocked event loop gets a bounded batch', async () => {
    const events = [];
    const config = { method: 'annealed', restarts: 1e6, timeLimitMs: 300 };
    const solving = maxClique(graph, { ...config, onProgress: (event) => events.push(event) });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    const { vertices } = await solving;
    expect(events.length).toBeLessThan(1500);
    expect(events.at(-1).vertices).toEqual(vertices);
  });

  test('an abort first delivers what was found, and nothing after', async () => {
    const controller = new AbortController();
    const events = [];
    const solving = maxClique(hard, {
      method: 'exact',
      signal: controller.signal,
      onProgress: (event) => events.push(event),
    });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    controller.abort('enough');
    expect(events).toEqual([]);
    await expect(solving).rejects.toBe('enough');
    const { length } = events;
    expect(events.at(-1).size).toBeGreaterThan(20);
    expect(hard.isClique(events.at(-1).vertices)).toBe(true);
    await maxClique(graph, { method: 'replicator' });
    expect(events).toHaveLength(length);
  });

  test.each([
    ['long', hard, 'exact'],
    ['short', graph, 'replicator'],
  ])('a %s solve rejects with what onProgress throws', async (_, input, method) => {
    const error = new Error('from the listener');
    let calls = 0;
    const onProgress = () => {
      calls++;
      throw error;
    };
    await expect(maxClique(input, { method, onProgress })).rejects.toBe(error);
    expect(calls).toBe(1);
  });

  test("onProgress runs in its caller's asynchronous context", async () => {
    const storage = new AsyncLocalStorage();
    const solve = async () => {
      const seen = new Set();
      const onProgress = () => seen.add(storage.getStore());
      await maxClique(graph, { method: 'replicator', onProgress });
      return [...seen];
    };
    expect(await Promise.all([1, 2].map((id) => storage.run(id, solve)))).toEqual([[1], [2]]);
  });
});

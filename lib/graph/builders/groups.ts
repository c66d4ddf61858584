import { checkArgument, integer, invalid, MAX_UINT32, optionsChecker } from '../../options.js';
import { runJob } from '../../runtime/jobs.js';
import { SliceClock } from '../../runtime/slices.js';
import type { GraphHandle } from '../native.js';
import { builders } from './native.js';
import { type BuilderOptions, builderSchemas } from './options.js';
import type { Plan } from './plan.js';
import { isIterable, VertexReader } from './vertex-lists.js';
import { WordList } from './word-list.js';

// As in native/graph/group_graph.h.
const END_OF_GROUP = MAX_UINT32;

const checkOptions = optionsChecker<BuilderOptions>('fromGroups', builderSchemas);

async function joinGroups(
  order: number,
  groups: Iterable<unknown>,
  options: BuilderOptions,
): Promise<GraphHandle> {
  const clock = new SliceClock();
  const reader = new VertexReader(order, (index) => `group ${index}`);
  const members = new WordList('the groups');
  let index = 0;
  for (const group of groups) {
    reader.open(group, index++);
    do {
      members.append(reader.vertices, reader.read());
      if (clock.isUp) await clock.breathe(options.signal);
    } while (!reader.isDone);
    members.push(END_OF_GROUP);
  }
  return members.withStaged(options.signal, (staged) =>
    runJob((ticket) => builders().joinGroups(ticket, order, staged), options),
  );
}

/** @internal */
export function groupsPlan(order: number, groups: unknown, given: unknown): Plan {
  checkArgument('order', integer(0), order);
  if (groups instanceof Map)
    throw invalid('groups', "lists of vertices (a Map's values())", groups);
  if (!isIterable(groups)) throw invalid('groups', 'an array or an iterable of groups', groups);
  const options = checkOptions(given);
  return { order, options, build: () => joinGroups(order, groups, options) };
}

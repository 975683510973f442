import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

type Methods = Record<string, (...args: never[]) => unknown>;

export type Remote<Exposed extends Methods> = {
  [Name in keyof Exposed]: (
    ...args: Parameters<Exposed[Name]>
  ) => Promise<Awaited<ReturnType<Exposed[Name]>>>;
} & { pid: number } & AsyncDisposable;

/** In a child process: lets the parent call these. The child ends with its parent, or when one of them fails. */
export function expose(methods: Methods): void {
  process.on('message', async ([id, name, args]: [number, string, never[]]) =>
    process.send?.([id, await methods[name]?.(...args)]),
  );
  process.on('disconnect', () => process.exit());
  process.send?.([0, Object.keys(methods)]);
}

/** Starts one of the benchmark's other programs, in a process of its own. */
export async function startRemote<Exposed extends Methods>(program: string): Promise<Remote<Exposed>> {
  const child = fork(join(import.meta.dirname, `${program}.js`), { serialization: 'advanced' });
  const exited = once(child, 'exit');
  const calls = new Map<number, PromiseWithResolvers<unknown>>();
  let lastId = 0;

  function answerTo(id: number): Promise<unknown> {
    const call = Promise.withResolvers();
    calls.set(id, call);
    return call.promise.finally(() => calls.delete(id));
  }
  child.on('message', ([id, answer]: [number, unknown]) => calls.get(id)?.resolve(answer));
  child.on('exit', () => calls.forEach(({ reject }) => reject(new Error(`The ${program} process ended.`))));

  const methodFor =
    (name: string) =>
    (...args: unknown[]) => {
      child.send([++lastId, name, args]);
      return answerTo(lastId);
    };
  const names = (await answerTo(0)) as string[];
  return {
    ...Object.fromEntries(names.map((name) => [name, methodFor(name)])),
    pid: child.pid,
    async [Symbol.asyncDispose]() {
      child.kill();
      await exited;
    },
  } as Remote<Exposed>;
}

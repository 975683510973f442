/** Rejects if `work` takes too long. The work itself goes on. */
export function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  const { promise: late, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(() => reject(new Error(`No answer within ${milliseconds} ms.`)), milliseconds);
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

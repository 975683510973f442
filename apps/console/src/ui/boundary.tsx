import { Button, Skeleton, Stack } from '@mantine/core';
import { CircleAlert, Lock, SearchX } from 'lucide-react';
import { Component, type ReactNode, Suspense } from 'react';
import { cache } from '../api/cache';
import { ApiError } from '../api/client';
import { Empty } from './empty';

export function Loading(): ReactNode {
  return (
    <Stack gap="sm" p="md" role="status" aria-label="Loading" aria-busy>
      {['40%', '90%', '70%'].map((width) => (
        <Skeleton key={width} h={14} w={width} />
      ))}
    </Stack>
  );
}

export function Failure({ error, retry }: { error: Error; retry?(): void }): ReactNode {
  const status = error instanceof ApiError ? error.status : undefined;
  if (status === 403)
    return (
      <Empty icon={Lock} title="You don’t have access to this">
        {error.message}
      </Empty>
    );
  if (status === 404 || status === 410)
    return (
      <Empty icon={SearchX} title="This is not available">
        {error.message}
      </Empty>
    );
  return (
    <Empty
      icon={CircleAlert}
      title="This could not be loaded"
      action={
        retry && (
          <Button variant="default" onClick={retry}>
            Try again
          </Button>
        )
      }
    >
      {error.message}
    </Empty>
  );
}

/** Stands in for its children while they load, and when they cannot. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  /** The cache would otherwise throw the same error at the next visit, without asking again. */
  private forgetFailures(): void {
    cache.removeQueries({ predicate: ({ state }) => state.status === 'error' && state.data === undefined });
  }

  override componentWillUnmount(): void {
    if (this.state.error) this.forgetFailures();
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return <Suspense fallback={<Loading />}>{this.props.children}</Suspense>;
    const retry = (): void => {
      this.forgetFailures();
      this.setState({ error: undefined });
    };
    return (
      <div role="alert">
        <Failure error={error} retry={retry} />
      </div>
    );
  }
}

import { Select, Stack, Text } from '@mantine/core';
import { Library } from 'lucide-react';
import type { ReactNode } from 'react';
import { NavLink, useNavigate } from 'react-router';
import { libraryPath, useShownLibrary } from '../session/library';
import { type Can, useCanIn } from '../session/permissions';
import { useLibraries } from '../session/session';
import { type Destination, KNOWLEDGE, ORGANIZATION, WORK } from './sections';

interface SectionProps {
  title: string;
  destinations: Destination[];
  can: Can;
  pathOf(page: string): string;
}

function Section({ title, destinations, can, pathOf }: SectionProps): ReactNode {
  const offered = destinations.filter(({ needs }) => needs?.some(can) ?? true);
  if (offered.length === 0) return null;
  return (
    <Stack gap={1}>
      <Text size="xs" fw={560} c="dimmed" px={10} mb={4}>
        {title}
      </Text>
      {offered.map(({ page, title, icon: Icon }) => (
        <NavLink key={page} className="side-link" to={pathOf(page)} end={page === ''}>
          <Icon size={16} /> {title}
        </NavLink>
      ))}
    </Stack>
  );
}

export function Sidebar(): ReactNode {
  const [libraries, library, navigate] = [useLibraries(), useShownLibrary(), useNavigate()];
  const [canHere, canEverywhere] = [useCanIn(library?.id ?? null), useCanIn(null)];
  return (
    <Stack gap="md">
      {library && (
        <>
          <Select
            aria-label="Library"
            leftSection={<Library size={16} />}
            data={libraries.map(({ slug, name }) => ({ value: slug, label: name }))}
            value={library.slug}
            onChange={(slug) => void navigate(`/libraries/${slug}`)}
          />
          <Section
            title="Work"
            destinations={WORK}
            can={canHere}
            pathOf={(page) => libraryPath(library, page)}
          />
          <Section
            title="Knowledge"
            destinations={KNOWLEDGE}
            can={canHere}
            pathOf={(page) => libraryPath(library, page)}
          />
        </>
      )}
      <Section
        title="Organization"
        destinations={ORGANIZATION}
        can={(permission) => canHere(permission) || canEverywhere(permission)}
        pathOf={(page) => `/${page}`}
      />
    </Stack>
  );
}

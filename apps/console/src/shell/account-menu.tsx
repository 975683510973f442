import {
  Menu,
  UnstyledButton,
  useComputedColorScheme,
  useMantineColorScheme,
  VisuallyHidden,
} from '@mantine/core';
import { BookOpen, LogOut, Moon, Sun, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useAction } from '../api/mutations';
import { useApi } from '../api/scope';
import { reloadConsole, useSession } from '../session/session';
import { Initials } from '../ui/person';

export function AccountMenu(): ReactNode {
  const [{ user, organization }, api] = [useSession(), useApi()];
  const { setColorScheme } = useMantineColorScheme();
  const isDark = useComputedColorScheme() === 'dark';
  const signOut = useAction(() => api.post('/auth/sign-out').then(() => reloadConsole('/sign-in')));
  return (
    <Menu position="bottom-end" width={240} shadow="md" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <UnstyledButton>
          <VisuallyHidden>Account of {user.name}</VisuallyHidden>
          <Initials name={user.name} />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>
          {user.name} · {organization.name}
        </Menu.Label>
        <Menu.Item component={Link} to="/account" leftSection={<UserRound size={15} />}>
          Your account
        </Menu.Item>
        <Menu.Item
          leftSection={isDark ? <Sun size={15} /> : <Moon size={15} />}
          onClick={() => setColorScheme(isDark ? 'light' : 'dark')}
        >
          {isDark ? 'Light theme' : 'Dark theme'}
        </Menu.Item>
        <Menu.Item component="a" href="/docs" leftSection={<BookOpen size={15} />}>
          API reference
        </Menu.Item>
        <Menu.Item leftSection={<LogOut size={15} />} onClick={() => signOut.mutate()}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

import { randomBytes } from 'node:crypto';
import { type Db, sql } from '@countersign/database';
import { StartupError, Vault } from '@countersign/service';
import { Chain } from '../integrity/chain';
import { headBeforeCheckpoints } from '../integrity/checkpoints';
import { KeyringTable } from '../tables/event-store.tables';
import { resealAll } from './reseal';

export interface EncryptionKeys {
  primary: string;
  secondary?: string;
}

/**
 * A service's keys. Hashes and digests cannot be made again when the encryption key changes, so they are keyed by a
 * random root that never does. The database holds that root, wrapped by the encryption key.
 */
export class Keyring {
  readonly vault: Vault;
  readonly chain: Chain;

  private constructor(
    { primary, secondary }: EncryptionKeys,
    private readonly wrapper: Vault,
    private readonly root: string,
  ) {
    this.vault = new Vault(primary, { secondary, digestSecret: root });
    this.chain = new Chain(root);
  }

  /** The first start makes the root. */
  static async open(db: Db, keys: EncryptionKeys): Promise<Keyring> {
    // With a purpose of its own, no sealed value whose text someone knows can be passed off as the root.
    const wrapper = new Vault(keys.primary, { secondary: keys.secondary, purpose: 'keyring' });
    const fresh = randomBytes(32).toString('base64url');
    await db.run(sql`
      with made as (insert into keyring (wrapped_root) values (${wrapper.seal(fresh)}) on conflict do nothing returning 1)
      insert into checkpoint_head (head) select ${headBeforeCheckpoints(new Chain(fresh))} from made
      on conflict do nothing`);
    const stored = await db.selectFrom(KeyringTable).select('wrappedRoot').executeTakeFirst();
    try {
      return new Keyring(keys, wrapper, wrapper.open(stored?.wrappedRoot ?? ''));
    } catch {
      throw new StartupError(
        'COUNTERSIGN_ENCRYPTION_KEY is not the key of this database; to change the key, give the old one as COUNTERSIGN_SECONDARY_ENCRYPTION_KEY.',
      );
    }
  }

  /** Moves all that is sealed with the secondary key to the primary one. Answers with the number of values. */
  async rotate(db: Db): Promise<number> {
    await db
      .updateTable(KeyringTable)
      .set({ wrappedRoot: this.wrapper.seal(this.root) })
      .execute();
    return resealAll(db, this.vault);
  }
}

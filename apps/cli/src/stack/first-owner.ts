import { randomUUID } from 'node:crypto';
import { FoundOrganization, Problem } from '@countersign/contracts';
import { Broker, ServiceClient } from '@countersign/messaging';
import type { FirstOwner } from './installation';

/** A shared database may already have a `local` organization, whose key this data folder does not hold. */
export async function foundFirstOrganization(operatorUrl: string, foundingKey: string): Promise<FirstOwner> {
  const broker = await Broker.connect(operatorUrl, 'operator');
  const found = async (slug: string): Promise<FirstOwner> => {
    const { organization, library, userId, apiKey } = await new ServiceClient(broker).ask(
      FoundOrganization,
      { name: 'Local', slug, ownerName: 'Owner', ownerEmail: `owner@${slug}.localhost` },
      { requestId: randomUUID(), idempotencyKey: foundingKey },
    );
    return {
      apiKey,
      userId,
      organization: { id: organization.id, slug },
      library: { id: library.id, slug: library.slug },
    };
  };
  try {
    return await found('local');
  } catch (error) {
    if (!(error instanceof Problem && error.data.code === 'NAME_CONFLICT')) throw error;
    return await found(`local-${randomUUID().slice(0, 8)}`);
  } finally {
    await broker.close();
  }
}

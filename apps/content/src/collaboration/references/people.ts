import { LookUpUsers, type Page } from '@countersign/contracts';
import type { QueryContext } from '@countersign/cqrs';
import { ServiceClient } from '@countersign/messaging';
import { Injectable } from '@nestjs/common';

/** For each field that is to hold a name, the field that holds the person's id. */
type Naming<Item, Name extends string> = Record<Name, keyof Item>;
type Named<Item, Name extends string> = Item & Record<Name, string | null>;

/** Only the identity service stores names, so they are added to each answer. */
@Injectable()
export class People {
  constructor(private readonly services: ServiceClient) {}

  async nameIn<Item, Name extends string>(
    context: QueryContext,
    item: Item,
    naming: Naming<Item, Name>,
  ): Promise<Named<Item, Name>> {
    return (await this.nameInAll(context, [item], naming))[0] as Named<Item, Name>;
  }

  async nameInPage<Item, Name extends string>(
    context: QueryContext,
    page: Page<Item>,
    naming: Naming<Item, Name>,
  ): Promise<Page<Named<Item, Name>>> {
    return { ...page, items: await this.nameInAll(context, page.items, naming) };
  }

  async nameInAll<Item, Name extends string>(
    { caller: { organizationId }, requestId }: QueryContext,
    items: Item[],
    naming: Naming<Item, Name>,
  ): Promise<Named<Item, Name>[]> {
    const fields = Object.entries<keyof Item>(naming);
    const ids = [
      ...new Set(
        items.flatMap((item) => fields.flatMap(([, idField]) => (item[idField] as string | null) ?? [])),
      ),
    ];
    const users =
      ids.length > 0 ? await this.services.ask(LookUpUsers, { organizationId, ids }, { requestId }) : [];
    const names = new Map<unknown, string>(users.map(({ id, name }) => [id, name]));
    return items.map((item) => {
      const found = fields.map(([nameField, idField]) => [nameField, names.get(item[idField]) ?? null]);
      return { ...item, ...Object.fromEntries(found) } as Named<Item, Name>;
    });
  }
}

import ipaddr from 'ipaddr.js';
import { Setting } from './setting';

export type AddressRange = ReturnType<typeof ipaddr.parseCIDR>;

export const DISPATCHER_SETTINGS = {
  webhookAllowCidrs: new Setting<AddressRange[]>('COUNTERSIGN_WEBHOOK_ALLOW_CIDRS', {
    description: 'Private ranges that webhooks may reach, over HTTP too.',
    fallback: '',
    expected: 'address ranges separated by commas, such as 127.0.0.0/8,::1/128',
    parse: (text) =>
      text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map((range) => ipaddr.parseCIDR(range)),
  }),
};

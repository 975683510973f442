import {
  GetNotificationDefaults,
  GetNotificationPreferences,
  ListNotifications,
  MarkNotifications,
  SetNotificationDefaults,
  SetNotificationPreferences,
} from '@countersign/contracts';
import { type Route, route } from '../../rest/route';

export const notificationRoutes: Route[] = [
  route('GET /notifications', ListNotifications),
  route('POST /notifications/read', MarkNotifications, { fixed: { read: true }, wrapIn: 'changed' }),
  route('POST /notifications/unread', MarkNotifications, { fixed: { read: false }, wrapIn: 'changed' }),
  route('GET /notifications/preferences', GetNotificationPreferences),
  route('PATCH /notifications/preferences', SetNotificationPreferences),
  route('GET /notifications/defaults', GetNotificationDefaults),
  route('PATCH /notifications/defaults', SetNotificationDefaults),
];

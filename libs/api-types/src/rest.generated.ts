// Written by "npm run generate". After a merge conflict, run that again.
export interface AccessChange {
  user_id: string;
  name: string;
  library_id: string | null;
  gained: Permission[];
  lost: Permission[];
  view?: View;
}

export interface AccessResult {
  permission: Permission;
  allowed: boolean;
  reason: string;
  decided_by: AccessRule;
  role_id: string | null;
  is_override: boolean;
  via: Permission | null;
  view: View;
}

export type AccessRule =
  | 'owner'
  | 'admin_bypass'
  | 'grant'
  | 'implication'
  | 'equivalence'
  | 'not_granted'
  | 'narrowed_key'
  | 'no_role';

export interface ActiveCapsule {
  status: ActiveCapsuleStatus;
  pack: Capsule | null;
  count: number;
}

export type ActiveCapsuleStatus = 'none' | 'active';

export interface ApiKey {
  id: string;
  name: string;
  user_id: string;
  user_name: string;
  permissions: Permission[] | null;
  view: View;
  created_at: string;
  expires_at: string | null;
  revoked_at: string | null;
  last_used_at: string | null;
}

export interface ApiKeyPage {
  api_keys: ApiKey[];
  total: number | null;
  next_cursor: string | null;
}

export interface Approver {
  user_id: string;
  name: string | null;
  stage_name: string;
  approved_at: string;
  note: string | null;
}

export interface AttemptCount {
  start: string;
  succeeded: number;
  failed: number;
}

export type AttemptFailure =
  | 'status'
  | 'redirect'
  | 'timeout'
  | 'dns'
  | 'connection_refused'
  | 'connection_reset'
  | 'tls'
  | 'address_refused'
  | 'other';

export interface AttributeDefinition {
  name: string;
  type: AttributeType;
  required?: boolean;
  unit?: string;
  options?: string[];
}

export type AttributeType = 'text' | 'number' | 'integer' | 'boolean' | 'date' | 'choice';

export interface AuditEntry {
  id: string;
  occurred_at: string;
  service: ServiceName;
  action: string;
  actor_id: string | null;
  actor_name: string | null;
  subject_kind: string;
  subject_id: string;
  subject_name: string | null;
  library_id: string | null;
  library_name: string | null;
  details: unknown;
  request_id: string;
}

export interface AuditEntryPage {
  entries: AuditEntry[];
  total: number | null;
  next_cursor: string | null;
}

export interface Billing {
  plan: Plan;
  contact_email: string | null;
  seat_cap: number | null;
  seats_used: number;
  free_guests: number;
}

export interface Capsule {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  name: string;
  description: string;
  status: CapsuleStatus;
  is_active: boolean;
  decision_ids: string[];
  memory_ids: string[];
  frozen_at: string | null;
  superseded_by_id: string | null;
}

export type CapsuleFormat = 'json' | 'markdown';

export interface CapsulePage {
  capsules: Capsule[];
  total: number | null;
  next_cursor: string | null;
}

export type CapsuleStatus = 'DRAFT' | 'FROZEN' | 'HISTORICAL';

export interface Category {
  id: string;
  name: string;
  code: string;
  description: string | null;
  attributes: AttributeDefinition[];
  is_built_in: boolean;
}

export interface ChangeOrder {
  id: string;
  library_id: string;
  con: string;
  name: string;
  description: string | null;
  type: ChangeOrderType;
  status: ChangeOrderStatus;
  resolution: Resolution;
  stage: Stage | null;
  stages: Stage[];
  reviewers: Reviewer[];
  items: ChangeOrderItem[];
  template_id: string | null;
  has_fixed_stages: boolean;
  field_definitions: AttributeDefinition[];
  custom_fields: CustomField[];
  is_archived: boolean;
  author_ids: string[];
  fingerprint: string;
  created_by_id: string;
  created_at: string;
  updated_at: string;
  submitted_at: string | null;
  resolved_at: string | null;
  released_at: string | null;
}

export interface ChangeOrderItem {
  id: string;
  component_id: string;
  action: ItemAction;
  proposed_revision: string;
  proposed_status: string;
  pinned_version: number | null;
}

export type ChangeOrderStatus = 'draft' | 'open' | 'on_hold' | 'resolved' | 'closed';

export type ChangeOrderType = 'ECO' | 'MCO' | 'DCO';

export interface ChangeRationale {
  change_order: ChangeOrder;
  item: ChangeOrderItem;
  approvers: Approver[];
  decisions: GoverningDecision[];
  linked_decisions: Decision[];
}

export interface ChangeReport {
  id: string;
  events: PublishedEvent[];
}

export interface ChatMessage {
  role: string;
  content: string;
}

export interface ChatMessageInput {
  role: string;
  content: string;
}

export interface ChatThread {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  user_id: string;
  topic: string;
  messages: ChatMessage[];
}

export interface ChatThreadSummary {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  user_id: string;
  topic: string;
}

export interface ChatThreadSummaryPage {
  chatHistory: ChatThreadSummary[];
  total: number | null;
  next_cursor: string | null;
}

export interface ColumnMapping {
  quantity?: string;
  designators?: string;
  cpn?: string;
  part_number?: string;
  manufacturer?: string;
  name?: string;
  value?: string;
  description?: string;
  footprint?: string;
  level?: string;
  unit?: string;
  notes?: string;
  do_not_populate?: string;
  populate?: string;
  revision?: string;
  status?: string;
}

export interface ColumnMappingInput {
  quantity?: string;
  designators?: string;
  cpn?: string;
  part_number?: string;
  manufacturer?: string;
  name?: string;
  value?: string;
  description?: string;
  footprint?: string;
  level?: string;
  unit?: string;
  notes?: string;
  do_not_populate?: string;
  populate?: string;
  revision?: string;
  status?: string;
}

export interface Comment {
  id: string;
  project_id: string;
  subject_id: string;
  subject_kind: SubjectKind;
  body: string | null;
  author_id: string;
  author_name: string | null;
  created_at: string;
  edited_at: string | null;
  removed_at: string | null;
  removed_by_id: string | null;
  removed_by_name: string | null;
  removal_reason: string | null;
}

export interface CommentPage {
  comments: Comment[];
  total: number | null;
  next_cursor: string | null;
}

export interface Component {
  id: string;
  library_id: string;
  cpn: string;
  name: string;
  description: string | null;
  revision: string;
  status: string;
  phase: LifecyclePhase;
  version: number;
  released_version: number | null;
  state: ReleaseState;
  category: Category;
  unit: string | null;
  sources: Source[];
  specs: Spec[];
  files: ComponentFile[];
  is_assembly: boolean;
  is_deleted: boolean;
  created_by_id: string | null;
  created_at: string;
  updated_at: string;
}

export interface ComponentFile {
  id: string;
  name: string;
  size: number;
  sha256: string;
}

export interface ComponentRationale {
  component: Component;
  decisions: GoverningDecision[];
  linked_decisions: Decision[];
  changes: ChangeRationale[];
}

export interface Conflict {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  decision_id: string;
  statement: string;
  other_decision_id: string;
  other_statement: string;
  reasons: ConflictReason[];
  similarity: number | null;
  declared_by: string | null;
  status: ConflictStatus;
  resolution: ConflictResolution | null;
  resolution_note: string | null;
  resolved_by: string | null;
  resolved_at: string | null;
  declared_by_name: string | null;
  resolved_by_name: string | null;
}

export type ConflictAction = 'supersede' | 'reject' | 'dismiss';

export interface ConflictPage {
  conflicts: Conflict[];
  total: number | null;
  next_cursor: string | null;
}

export interface ConflictReason {
  rule: ConflictRule;
  explanation: string;
}

export type ConflictResolution =
  'superseded' | 'rejected' | 'dismissed' | 'deprecated' | 'reworded' | 'deleted';

export type ConflictRule = 'negation' | 'different_value' | 'different_choice' | 'declared';

export type ConflictStatus = 'OPEN' | 'RESOLVED';

export interface CustomField {
  name: string;
  value: string;
}

export interface DeadLetter {
  id: string;
  library_id: string | null;
  subject: string;
  reason: string;
  message: string | null;
  received_at: string;
}

export interface DeadLetterPage {
  dead_letters: DeadLetter[];
  total: number | null;
  next_cursor: string | null;
}

export type DecimalMark = 'point' | 'comma';

export interface Decision {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  statement: string;
  rationale: string;
  scope_key: string | null;
  status: DecisionStatus;
  version: number;
  tags: string[];
  supersedes_ids: string[];
  superseded_by_id: string | null;
  source_key: string | null;
  number?: number | null;
  created_by: string | null;
  accepted_at: string | null;
  accepted_by: string | null;
  acceptance_note: string | null;
  status_note: string | null;
  created_by_name: string | null;
  accepted_by_name: string | null;
}

export interface DecisionMark {
  verdict: MarkVerdict;
  because: string | null;
  is_outdated: boolean;
  marked_by_id: string;
  marked_by_name: string | null;
  marked_at: string;
}

export type DecisionMethod = 'unanimous' | 'majority' | 'minimum';

export interface DecisionPage {
  decisions: Decision[];
  total: number | null;
  next_cursor: string | null;
}

export interface DecisionRecord {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  statement: string;
  rationale: string;
  scope_key: string | null;
  status: DecisionStatus;
  version: number;
  tags: string[];
  supersedes_ids: string[];
  superseded_by_id: string | null;
  source_key: string | null;
  number?: number | null;
  created_by: string | null;
  accepted_at: string | null;
  accepted_by: string | null;
  acceptance_note: string | null;
  status_note: string | null;
}

export interface DecisionScope {
  decision_id: string;
  version: number;
  targets: ScopeTarget[];
  history: ScopeChange[];
}

export type DecisionStatus = 'DRAFT' | 'PENDING' | 'ACCEPTED' | 'REJECTED' | 'DEPRECATED';

export interface DecisionVersion {
  version: number;
  statement: string;
  rationale: string;
  scope_key: string | null;
  created_by: string | null;
  created_by_name?: string | null;
  created_at: string;
}

export interface DecisionVersionPage {
  versions: DecisionVersion[];
  total: number | null;
  next_cursor: string | null;
}

export interface DeliveryAttempt {
  number: number;
  attempted_at: string;
  url: string;
  request_headers: unknown;
  response_code: number | null;
  response_headers: unknown;
  response_body: string | null;
  response_time_ms: number;
  failure: AttemptFailure | null;
  error_message: string | null;
}

export interface DeliveryStats {
  succeeded: number;
  failed: number;
  waiting: number;
  buckets: AttemptCount[];
}

export type DeliveryStatus = 'PENDING' | 'DELIVERED' | 'RETRYING' | 'FAILED';

export interface DeviceCode {
  code: string;
  verification_url: string;
  expires_at: string;
  expires_in: number;
}

export interface DevicePoll {
  status: DevicePollStatus;
  token?: string;
  user_id?: string;
  email?: string;
  name?: string;
  organization_id?: string;
}

export type DevicePollStatus = 'pending' | 'complete' | 'expired';

export interface DeviceRequest {
  device_name: string;
  is_approved: boolean;
  created_at: string;
  expires_at: string;
}

export type DrawnLinkType = 'relates_to' | 'depends_on' | 'motivates' | 'constrains';

export interface EventDelivery {
  id: string;
  webhook_id: string;
  webhook_name: string;
  status: DeliveryStatus;
  attempt_count: number;
}

export type EventOutcome = 'held' | 'superseded' | 'dispatched';

export interface EventReceipt {
  id: string;
  duplicate: boolean;
}

export interface EventTypeInfo {
  name: string;
  description: string;
  is_built_in: boolean;
  permission: Permission;
  supersedes: string[];
  formats: WebhookFormat[];
  schema: unknown;
  example: unknown;
}

export interface EventTypeInfoPage {
  event_types: EventTypeInfo[];
  total: number | null;
  next_cursor: string | null;
}

export interface GoverningDecision {
  decision: Decision;
  reasons: GoverningReason[];
  mark: DecisionMark | null;
  is_late: boolean;
}

export interface GoverningReason {
  component_id: string;
  part_change: PartChange | null;
  item_component_id: string | null;
  scope_type: ScopeType;
  scope_id: string | null;
  is_inherited: boolean;
  assembly_ids: string[];
  removed_at: string | null;
  removed_by_id: string | null;
  removed_by_name: string | null;
  explanation: string;
}

export interface GraphNode {
  id: string;
  project_id: string;
  type: SubjectKind;
  title: string;
  status: string | null;
}

export interface GraphNodePage {
  nodes: GraphNode[];
  total: number | null;
  next_cursor: string | null;
}

export interface GraphStats {
  nodeCount: number;
  edgeCount: number;
  nodesByType: unknown;
  edgesByType: unknown;
}

export interface HttpHeader {
  name: string;
  value: string;
}

export interface HttpHeaderInput {
  name: string;
  value: string;
}

export interface Import {
  id: string;
  project_id: string;
  kind: ImportKind;
  name: string | null;
  dry_run: boolean;
  status: ImportStatus;
  progress: number;
  result: ImportResult | null;
  warnings: string[];
  error: string | null;
  error_code: string | null;
  problems: string[];
  created_by: string;
  created_by_name: string | null;
  created_at: string;
  finished_at: string | null;
}

export type ImportKind = 'bom' | 'adr';

export type ImportOutcome = 'created' | 'matched' | 'skipped';

export interface ImportPage {
  imports: Import[];
  total: number | null;
  next_cursor: string | null;
}

export interface ImportResult {
  created: number;
  matched: number;
  skipped?: number;
  assembly_id?: string | null;
  assemblies_changed?: number;
  rows?: number;
  total_quantity?: number;
  format?: string;
  columns?: ColumnMapping;
  lines?: ImportedLine[];
  records?: ImportedRecord[];
}

export type ImportStatus = 'queued' | 'running' | 'done' | 'failed' | 'cancelled';

export interface ImportedLine {
  row: number;
  level: number;
  outcome: ImportOutcome;
  component_id: string | null;
  name: string;
  part_number: string | null;
  manufacturer: string | null;
  description: string | null;
  quantity: number;
  unit?: string | null;
  designators: string[];
  do_not_populate: boolean;
}

export interface ImportedRecord {
  file: string;
  outcome: ImportOutcome;
  reason?: string;
  decision_id?: string | null;
  statement?: string;
  status?: string;
  number?: number | null;
  decided_at?: string | null;
  supersedes?: string[];
  superseded_by?: string[];
  fields?: RecordField[];
  conflicts_with?: string[];
}

export interface Invitation {
  id: string;
  email: string | null;
  role_id: string | null;
  libraries: InvitedLibraryRole[];
  status: InvitationStatus;
  invited_by: string;
  created_at: string;
  expires_at: string;
  access_expires_at: string | null;
  mailed_at: string | null;
}

export interface InvitationPage {
  invitations: Invitation[];
  total: number | null;
  next_cursor: string | null;
}

export interface InvitationPreview {
  organization_name: string;
  email: string;
  role_name: string | null;
  has_account: boolean;
  expires_at: string;
}

export type InvitationStatus = 'pending' | 'accepted' | 'revoked' | 'expired';

export interface InvitedLibraryRole {
  library_id: string;
  role_id: string;
}

export interface InvitedLibraryRoleInput {
  library_id: string;
  role_id: string;
}

export interface IssuedApiKey {
  id: string;
  name: string;
  user_id: string;
  user_name: string;
  permissions: Permission[] | null;
  view: View;
  created_at: string;
  expires_at: string | null;
  revoked_at: string | null;
  last_used_at: string | null;
  key: string;
}

export interface IssuedInvitation {
  id: string;
  email: string | null;
  role_id: string | null;
  libraries: InvitedLibraryRole[];
  status: InvitationStatus;
  invited_by: string;
  created_at: string;
  expires_at: string;
  access_expires_at: string | null;
  mailed_at: string | null;
  token: string;
  link: string;
}

export interface IssuedShare {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  capsule_id: string;
  note: string;
  status: ShareStatus;
  expires_at: string;
  revoked_at: string | null;
  created_by: string;
  created_by_name: string | null;
  token: string;
}

export type ItemAction = 'release' | 'obsolete';

export interface Label {
  id: string;
  project_id: string;
  name: string;
  color: string | null;
  description: string | null;
  created_at: string;
  updated_at: string;
}

export interface LabelPage {
  tags: Label[];
  total: number | null;
  next_cursor: string | null;
}

export interface LabelledSubject {
  id: string;
  kind: SubjectKind;
}

export interface LabelledSubjectPage {
  subjects: LabelledSubject[];
  total: number | null;
  next_cursor: string | null;
}

export interface Library {
  id: string;
  organization_id: string;
  name: string;
  slug: string;
  created_at: string;
}

export interface LibraryAccess {
  library_id: string;
  library_name: string;
  role_id: string;
  role_name: string;
  is_override: boolean;
  expires_at: string | null;
}

export interface LibraryPage {
  libraries: Library[];
  total: number | null;
  next_cursor: string | null;
}

export type LifecyclePhase = 'Design' | 'Prototype' | 'Production' | 'Obsolete';

export interface Link {
  id: string;
  project_id: string;
  type: LinkType;
  source_id: string;
  source_type: SubjectKind;
  target_id: string;
  target_type: SubjectKind;
  is_derived: boolean;
  created_at: string;
}

export interface LinkPage {
  links: Link[];
  total: number | null;
  next_cursor: string | null;
}

export type LinkType =
  | 'relates_to'
  | 'depends_on'
  | 'motivates'
  | 'constrains'
  | 'supersedes'
  | 'explains'
  | 'implements'
  | 'refers_to'
  | 'includes'
  | 'changes';

export interface ListedSession {
  id: string;
  method: SignInMethod;
  device_name: string | null;
  is_current: boolean;
  created_at: string;
  expires_at: string;
  last_used_at: string | null;
}

export interface ListedSessionPage {
  sessions: ListedSession[];
  total: number | null;
  next_cursor: string | null;
}

export type MarkVerdict = 'complies' | 'deviates';

export interface MaterializedCapsule {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  name: string;
  description: string;
  status: CapsuleStatus;
  is_active: boolean;
  decision_ids: string[];
  memory_ids: string[];
  frozen_at: string | null;
  superseded_by_id: string | null;
  decisions: DecisionRecord[];
  memories: MemoryRecord[];
}

export interface Me {
  user: User;
  organizations: OrganizationName[];
  projects: Library[];
}

export interface Member {
  id: string;
  user_id: string;
  name: string;
  email: string;
  role_id: string | null;
  role_name: string | null;
  expires_at: string | null;
  has_direct_org_role: boolean;
  library_access: LibraryAccess[];
  joined_at: string;
}

export interface MemberPage {
  members: Member[];
  total: number | null;
  next_cursor: string | null;
}

export interface Memory {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  content: string;
  version: number;
  tags: string[];
  related_decision_ids: string[];
  created_by_user_id: string;
  created_by_name: string | null;
}

export interface MemoryPage {
  memories: Memory[];
  total: number | null;
  next_cursor: string | null;
}

export interface MemoryRecord {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  content: string;
  version: number;
  tags: string[];
  related_decision_ids: string[];
  created_by_user_id: string;
}

export interface MemoryRevision {
  version: number;
  content: string | null;
  related_decision_ids: string[];
  created_by_user_id: string;
  created_by_name: string | null;
  created_at: string;
}

export interface MemoryRevisionPage {
  revisions: MemoryRevision[];
  total: number | null;
  next_cursor: string | null;
}

export interface Neighborhood {
  nodes: GraphNode[];
  links: Link[];
  truncated: boolean;
}

export interface Notification {
  id: string;
  project_id: string | null;
  type: NotificationType;
  subject_type: NotificationSubject;
  subject_id: string;
  title: string;
  body: string;
  created_at: string;
  read_at: string | null;
}

export interface NotificationPage {
  notifications: Notification[];
  total: number | null;
  next_cursor: string | null;
}

export interface NotificationPreferences {
  review_requested: boolean;
  conflict_detected: boolean;
  webhook_disabled: boolean;
}

export type NotificationSubject = 'change_order' | 'decision' | 'conflict' | 'webhook';

export type NotificationType = 'review_requested' | 'conflict_detected' | 'webhook_disabled';

export interface Organization {
  id: string;
  name: string;
  slug: string;
  plan: Plan;
  created_at: string;
}

export interface OrganizationName {
  id: string;
  name: string;
  slug: string;
}

export type PartChange = 'added' | 'removed' | 'changed';

export interface PermissionEntry {
  id: string;
  key: Permission;
  title: string;
  description: string;
  domain: string;
  resource: string;
  action: string;
  scope: PermissionScope;
  is_sensitive: boolean;
  implies: Permission[];
  equivalents: Permission[];
  requires: Permission[];
}

export interface PermissionHolder {
  permission: Permission;
  allowed: boolean;
  reason: string;
  decided_by: AccessRule;
  role_id: string | null;
  is_override: boolean;
  via: Permission | null;
  view: View;
  user_id: string;
  name: string;
}

export interface PermissionHolderPage {
  holders: PermissionHolder[];
  total: number | null;
  next_cursor: string | null;
}

export type PermissionScope = 'organization' | 'library';

export type Plan = 'free' | 'pro' | 'enterprise';

export interface ProjectStatus {
  project_id: string;
  total_decisions: number;
  accepted: number;
  pending: number;
  draft: number;
  deprecated: number;
  rejected: number;
}

export interface PublishReceipt {
  change_id: string;
  events: EventReceipt[];
}

export interface PublishedEvent {
  id: string;
  change_id: string;
  library_id: string | null;
  type: string;
  subject_id: string;
  occurred_at: string;
  request_id: string | null;
  view: View | null;
  outcome: EventOutcome;
  superseded_by: SupersedingEvent | null;
  deliveries: EventDelivery[];
}

export interface PublishedEventPage {
  events: PublishedEvent[];
  total: number | null;
  next_cursor: string | null;
}

export interface PulledMessage {
  id: string;
  event: string;
  headers: unknown;
  body: string;
}

export interface PulledMessages {
  messages: PulledMessage[];
  next_cursor: string;
  has_more: boolean;
}

export interface RecordField {
  name: string;
  used_as: RecordFieldUse;
}

export type RecordFieldUse =
  'title' | 'number' | 'status' | 'date' | 'tags' | 'supersedes' | 'superseded_by' | 'rationale' | 'nothing';

export type ReleaseState = 'unreleased' | 'released' | 'modified';

export interface Replay {
  id: string;
  webhook_id: string;
  scope: ReplayScope;
  since: string;
  until: string;
  status: ReplayStatus;
  total: number;
  examined: number;
  queued: number;
  created_at: string;
  finished_at: string | null;
}

export interface ReplayPage {
  replays: Replay[];
  total: number | null;
  next_cursor: string | null;
}

export type ReplayScope = 'failed' | 'undelivered' | 'all';

export type ReplayStatus = 'running' | 'done' | 'cancelled';

export type Resolution = 'pending' | 'approved' | 'rejected' | 'withdrawn';

export type ReviewDecision = 'pending' | 'approved' | 'rejected';

export interface Reviewer {
  id: string;
  stage_id: string;
  decision: ReviewDecision;
  decided_at: string | null;
  note: string | null;
}

export interface Role {
  id: string;
  name: string;
  description: string;
  permissions: Permission[];
  effective_permissions: Permission[];
  type: RoleType;
  scopes: PermissionScope[];
  library_id: string | null;
  base_role_id: string | null;
  is_admin: boolean;
  view: View;
  is_system: boolean;
  is_immutable: boolean;
  is_editable: boolean;
  created_at: string;
  updated_at: string;
}

export interface RoleEditPreview {
  role: Role;
  changes: AccessChange[];
  refusal: string | null;
}

export interface RolePage {
  roles: Role[];
  total: number | null;
  next_cursor: string | null;
}

export interface RoleTemplate {
  key: RoleTemplateKey;
  name: string;
  description: string;
  permissions: Permission[];
}

export type RoleTemplateKey = 'auditor' | 'reviewer' | 'external_integrator' | 'reader_with_tags';

export type RoleType = 'ORG' | 'LIBRARY';

export interface SamlProvider {
  entity_id: string;
  sso_url: string;
  certificate: string;
  configured_by_id: string;
  configured_by_name: string;
  configured_at: string;
}

export interface SamlSettings {
  provider: SamlProvider | null;
  metadata_url: string;
  acs_url: string;
  start_url: string;
}

export interface ScopeChange {
  added: ScopeTarget[];
  removed: ScopeTarget[];
  note: string | null;
  inherited_from_id: string | null;
  actor_id: string | null;
  actor_name: string | null;
  occurred_at: string;
}

export interface ScopeTarget {
  type: ScopeType;
  id: string;
  name: string | null;
}

export type ScopeType = 'component' | 'category' | 'label';

export interface SearchResult {
  id: string;
  project_id: string;
  entity_type: SubjectKind;
  title: string;
  content: string;
  statement: string | null;
  status: string | null;
  score: number;
  tags: string[];
}

export interface SearchResults {
  results: SearchResult[];
  total: number;
}

export type ServiceName = 'identity' | 'content' | 'dispatcher';

export interface Session {
  user: User;
  organization: OrganizationName;
  csrf_token: string;
  method: SignInMethod | null;
  needs_password: boolean;
}

export interface Share {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  capsule_id: string;
  note: string;
  status: ShareStatus;
  expires_at: string;
  revoked_at: string | null;
  created_by: string;
  created_by_name: string | null;
}

export interface SharePage {
  shares: Share[];
  total: number | null;
  next_cursor: string | null;
}

export type ShareStatus = 'ACTIVE' | 'EXPIRED' | 'REVOKED';

export interface SharedCapsule {
  id: string;
  name: string;
  description: string;
  frozen_at: string | null;
  decisions: DecisionRecord[];
  memories: MemoryRecord[];
  expires_at: string;
}

export type SignInMethod = 'password' | 'invitation' | 'link' | 'reset' | 'device' | 'saml';

export interface SignedIn {
  user: User;
  organization_id: string;
  token: string;
}

export interface Source {
  manufacturer?: string;
  mpn: string;
  distributor?: string;
  sku?: string;
}

export interface Spec {
  name: string;
  value: string;
  unit?: string;
}

export interface Stage {
  id: string;
  name: string;
  order: number;
  decision_method: DecisionMethod;
  minimum_count: number | null;
  decision: ReviewDecision;
  reviewers: Reviewer[];
  has_fixed_reviewers: boolean;
}

export type StatsInterval = 'minute' | 'hour' | 'day';

export type SubjectKind = 'component' | 'change_order' | 'decision' | 'memory' | 'task' | 'capsule';

export interface SubjectLabels {
  subject_id: string;
  tags: Label[];
}

export interface SupersedingEvent {
  id: string;
  type: string;
}

export interface Task {
  id: string;
  project_id: string;
  created_at: string;
  updated_at: string;
  title: string;
  description: string;
  status: TaskStatus;
  priority: TaskPriority;
  tags: string[];
  related_decision_ids: string[];
  related_memory_ids: string[];
  owner_id: string | null;
  owner_name: string | null;
  completed_at: string | null;
}

export interface TaskPage {
  tasks: Task[];
  total: number | null;
  next_cursor: string | null;
}

export type TaskPriority = 'LOW' | 'MEDIUM' | 'HIGH';

export type TaskPrioritySpelling = 'LOW' | 'MEDIUM' | 'HIGH' | 'low' | 'medium' | 'high' | 'critical';

export type TaskStatus = 'TODO' | 'IN_PROGRESS' | 'REVIEW' | 'DONE';

export type TaskStatusSpelling =
  'TODO' | 'IN_PROGRESS' | 'REVIEW' | 'DONE' | 'todo' | 'open' | 'in_progress' | 'review' | 'done';

export interface User {
  id: string;
  name: string;
  email: string;
}

export type View = 'working' | 'released';

export interface Webhook {
  id: string;
  library_id: string | null;
  name: string;
  description: string | null;
  url: string | null;
  events: string[];
  all_events: boolean;
  withheld_events: string[];
  filter: WebhookFilter | null;
  format: WebhookFormat;
  ordered: boolean;
  pull: boolean;
  headers: HttpHeader[];
  signing_secret: string | null;
  previous_secret_expires_at: string | null;
  timeout_seconds: number;
  max_retries: number;
  rate_limit: number | null;
  max_concurrency: number | null;
  auto_disable: boolean;
  status: WebhookStatus;
  failing_since: string | null;
  paused_until: string | null;
  disabled_reason: WebhookDisabledReason | null;
  is_enabled: boolean;
  is_archived: boolean;
  maker_id: string;
  created_at: string;
  updated_at: string;
}

export type WebhookDisabledReason = 'manual' | 'failing' | 'gone';

export interface WebhookFilter {
  subjects?: string[];
  data?: unknown;
}

export interface WebhookFilterInput {
  subjects?: string[];
  data?: unknown;
}

export type WebhookFormat = 'duro' | 'duro_legacy' | 'hopsule' | 'standard';

export interface WebhookLog {
  id: string;
  webhook_id: string;
  event: string;
  source_id: string;
  change_id: string;
  subject_id: string;
  payload: unknown;
  body: string | null;
  status: DeliveryStatus;
  response_code: number | null;
  response_time_ms: number | null;
  error_message: string | null;
  attempt_count: number;
  attempts: DeliveryAttempt[];
  next_retry_at: string | null;
  is_acknowledged: boolean;
  created_at: string;
}

export interface WebhookLogPage {
  deliveries: WebhookLog[];
  total: number | null;
  next_cursor: string | null;
}

export interface WebhookPage {
  webhooks: Webhook[];
  total: number | null;
  next_cursor: string | null;
}

export type WebhookStatus = 'active' | 'failing' | 'disabled';

export interface WebhookTest {
  number: number;
  attempted_at: string;
  url: string;
  request_headers: unknown;
  response_code: number | null;
  response_headers: unknown;
  response_body: string | null;
  response_time_ms: number;
  failure: AttemptFailure | null;
  error_message: string | null;
  success: boolean;
  request_body: string;
}

export type Permission =
  | 'components.read'
  | 'components.create'
  | 'components.update'
  | 'components.delete'
  | 'components.revision.create'
  | 'assemblies.read'
  | 'assemblies.create'
  | 'assemblies.update'
  | 'assemblies.delete'
  | 'library_pins.read'
  | 'library_pins.create'
  | 'library_pins.delete'
  | 'labels.read'
  | 'labels.create'
  | 'labels.update'
  | 'labels.delete'
  | 'change_orders.read'
  | 'change_orders.create'
  | 'change_orders.update'
  | 'change_orders.delete'
  | 'change_orders.submit'
  | 'change_orders.approve'
  | 'change_orders.reject'
  | 'change_orders.release'
  | 'change_orders.withdraw'
  | 'change_orders.reset'
  | 'change_orders.templates.manage'
  | 'comments.read'
  | 'comments.create'
  | 'comments.update'
  | 'comments.delete'
  | 'comments.moderate'
  | 'org:decisions:read'
  | 'org:decisions:create'
  | 'org:decisions:update'
  | 'org:decisions:delete'
  | 'org:decisions:accept'
  | 'org:decisions:reject'
  | 'org:decisions:deprecate'
  | 'org:memories:read'
  | 'org:memories:create'
  | 'org:memories:update'
  | 'org:memories:delete'
  | 'org:capsules:read'
  | 'org:capsules:create'
  | 'org:capsules:freeze'
  | 'org:capsules:supersede'
  | 'org:tasks:read'
  | 'org:tasks:create'
  | 'org:tasks:update'
  | 'org:tasks:delete'
  | 'org:comments:read'
  | 'org:comments:create'
  | 'org:sharing:read'
  | 'org:sharing:create'
  | 'org:sharing:revoke'
  | 'org:tags:read'
  | 'org:tags:create'
  | 'org:tags:delete'
  | 'org:tags:attach'
  | 'org:chat:read'
  | 'org:chat:create'
  | 'org:chat:update'
  | 'org:chat:delete'
  | 'org:conflicts:read'
  | 'org:conflicts:resolve'
  | 'org:imports:read'
  | 'org:imports:start'
  | 'org:imports:cancel'
  | 'org:graph:read'
  | 'org:graph:manage'
  | 'org:notifications:read'
  | 'org:notifications:manage'
  | 'library.read'
  | 'library.settings.update'
  | 'library.categories.manage'
  | 'library.statuses.manage'
  | 'library.features.manage'
  | 'org:projects:read'
  | 'org:projects:update'
  | 'webhooks.read'
  | 'webhooks.manage'
  | 'organization.read'
  | 'organization.settings.update'
  | 'organization.saml.configure'
  | 'organization.api_keys.manage'
  | 'organization.libraries.create'
  | 'organization.libraries.delete'
  | 'org:projects:create'
  | 'org:projects:delete'
  | 'org:settings:read'
  | 'org:settings:manage'
  | 'organization.users.read'
  | 'organization.users.invite'
  | 'organization.users.remove'
  | 'organization.users.update_role'
  | 'org:team:read'
  | 'org:team:invite'
  | 'org:team:manage'
  | 'roles.read'
  | 'roles.create'
  | 'roles.update'
  | 'roles.delete'
  | 'roles.assign'
  | 'org:billing:read'
  | 'org:billing:manage';

export interface Problem {
  type: string;
  title: string;
  status: number;
  code: string;
  detail: string;
  errors?: { field: string; message: string }[];
  retry_after?: number;
  request_id: string;
}

export interface Routes {
  post: {
    '/ai/hopper/chat': {
      input: {
        message: string;
        conversationHistory?: unknown;
        taggedItems?: unknown;
        stream?: unknown;
        sessionId?: unknown;
        projectName?: unknown;
      };
      answer: unknown;
    };
    '/auth/device/init': { input: { device_name?: string }; answer: DeviceCode };
    '/auth/device/{code}/approve': { input: { code: string }; answer: DeviceRequest };
    '/auth/link': { input: { token: string; device_name?: string }; answer: Session };
    '/auth/password': { input: { new_password: string; current_password?: string }; answer: unknown };
    '/auth/sign-in': {
      input: { email: string; password: string; organization?: string; device_name?: string };
      answer: Session;
    };
    '/auth/sign-out': { input: object; answer: unknown };
    '/capsules': {
      input: { name: string; description?: string; decision_ids?: string[]; memory_ids?: string[] };
      answer: Capsule;
    };
    '/capsules/{id}/activate': { input: { id: string }; answer: Capsule };
    '/capsules/{id}/freeze': { input: { id: string }; answer: Capsule };
    '/capsules/{id}/supersede': { input: { id: string } & { successor_id: string }; answer: Capsule };
    '/chat-history': { input: { topic: string; messages?: ChatMessageInput[] }; answer: ChatThread };
    '/comments': { input: { subject_id: string; body: string }; answer: Comment };
    '/conflicts': {
      input: { decision_id: string; other_decision_id: string; explanation: string };
      answer: Conflict;
    };
    '/conflicts/{id}/resolve': {
      input: { id: string } & { action: ConflictAction; prevailing_id?: string; note?: string };
      answer: Conflict;
    };
    '/decisions/accept': {
      input: { id: string; note?: string; acceptance_note?: string; version?: number; accepted_by?: unknown };
      answer: Decision;
    };
    '/decisions/deprecate': {
      input: { id: string; note?: string; acceptance_note?: string; version?: number; accepted_by?: unknown };
      answer: Decision;
    };
    '/decisions/draft': {
      input: {
        statement: string;
        rationale?: string;
        scope_key?: string;
        tags?: string[];
        supersedes_ids?: string[];
      };
      answer: Decision;
    };
    '/decisions/reject': {
      input: { id: string; note?: string; acceptance_note?: string; version?: number; accepted_by?: unknown };
      answer: Decision;
    };
    '/decisions/submit': {
      input: { id: string; note?: string; acceptance_note?: string; version?: number; accepted_by?: unknown };
      answer: Decision;
    };
    '/decisions/supersede': {
      input: {
        id: string;
        statement?: string;
        rationale?: string;
        scope_key?: string | null;
        tags?: string[];
      };
      answer: Decision;
    };
    '/graph/links': { input: { source_id: string; target_id: string; type: DrawnLinkType }; answer: Link };
    '/imports/{id}/cancel': { input: { id: string }; answer: Import };
    '/invitations/accept': {
      input: { token: string; name?: string; password: string; separate_account?: boolean };
      answer: SignedIn;
    };
    '/memories': {
      input: { content: string; tags?: string[]; related_decision_ids?: string[] };
      answer: { memory: Memory };
    };
    '/notifications/read': { input: { ids?: string[] }; answer: { changed: number } };
    '/notifications/unread': { input: { ids?: string[] }; answer: { changed: number } };
    '/organizations/{orgId}/access/check': {
      input: { orgId: string } & {
        user_id?: string;
        library_id?: string;
        permissions: Permission[];
        at?: string;
      };
      answer: { results: AccessResult[] };
    };
    '/organizations/{orgId}/api-keys': {
      input: { orgId: string } & {
        name: string;
        permissions?: Permission[];
        view?: View;
        expires_at?: string;
      };
      answer: IssuedApiKey;
    };
    '/organizations/{orgId}/invitations': {
      input: { orgId: string } & {
        email: string;
        role_id?: string;
        libraries?: InvitedLibraryRoleInput[];
        expires_at?: string;
        access_expires_at?: string;
      };
      answer: IssuedInvitation;
    };
    '/organizations/{orgId}/leave': { input: { orgId: string }; answer: unknown };
    '/organizations/{orgId}/libraries': {
      input: { orgId: string } & { name: string; slug: string };
      answer: Library;
    };
    '/organizations/{orgId}/roles': {
      input: { orgId: string } & {
        description?: string;
        permissions?: Permission[];
        permission_ids?: string[];
        base_role_id?: string | null;
        is_admin?: boolean;
        view?: View | null;
        name: string;
        template?: RoleTemplateKey;
        copy_from_role_id?: string;
        type?: RoleType;
        ext_id?: string;
      };
      answer: Role;
    };
    '/organizations/{orgId}/roles/{id}/dry-run': {
      input: { orgId: string; id: string } & {
        description?: string;
        permissions?: Permission[];
        permission_ids?: string[];
        base_role_id?: string | null;
        is_admin?: boolean;
        view?: View | null;
        name?: string;
      };
      answer: RoleEditPreview;
    };
    '/organizations/{orgId}/transfer-ownership': {
      input: { orgId: string } & { user_id: string; former_owner_role_id?: string };
      answer: Member;
    };
    '/search': {
      input: {
        query: string;
        mode?: unknown;
        entity_types?: SubjectKind[];
        tags?: string[];
        limit?: number;
        offset?: number;
        min_similarity?: unknown;
        include_content?: unknown;
        use_reranking?: unknown;
      };
      answer: SearchResults;
    };
    '/shares': { input: { capsule_id: string; expires_at?: string; note?: string }; answer: IssuedShare };
    '/tags': { input: { name: string; color?: string | null; description?: string | null }; answer: Label };
    '/tags/attach': {
      input: { subject_id: string; tag_ids?: string[]; names?: string[] };
      answer: SubjectLabels;
    };
    '/tags/detach': {
      input: { subject_id: string; tag_ids?: string[]; names?: string[] };
      answer: SubjectLabels;
    };
    '/tasks': {
      input: {
        description?: string;
        status?: TaskStatusSpelling;
        priority?: TaskPrioritySpelling;
        tags?: string[];
        related_decision_ids?: string[];
        related_memory_ids?: string[];
        owner_id?: string | null;
        title: string;
      };
      answer: Task;
    };
    '/v1/dead-letters/{id}/replay': {
      input: { id: string } & {
        changeId: string;
        occurredAt: string;
        complete?: boolean;
        events: { id: string; type: string; subjectId: string; data: object }[];
      };
      answer: PublishReceipt;
    };
    '/v1/event-types': {
      input: {
        name: string;
        description?: string;
        schema?: unknown;
        example?: unknown;
        supersedes?: string[];
        permission?: Permission;
      };
      answer: EventTypeInfo;
    };
    '/v1/events': {
      input: {
        changeId: string;
        occurredAt: string;
        complete?: boolean;
        events: { id: string; type: string; subjectId: string; data: object }[];
      };
      answer: PublishReceipt;
    };
    '/v1/webhooks': {
      input: {
        name?: string;
        url?: string;
        description?: string | null;
        signing_secret?: string | null;
        timeout_seconds?: number;
        max_retries?: number;
        is_enabled?: boolean;
        headers?: HttpHeaderInput[];
        filter?: WebhookFilterInput | null;
        rate_limit?: number | null;
        max_concurrency?: number | null;
        auto_disable?: boolean;
        format?: WebhookFormat;
        ordered?: boolean;
        pull?: boolean;
        events?: string[];
      };
      answer: Webhook;
    };
    '/v1/webhooks/{id}/rotate-secret': {
      input: { id: string } & { signing_secret?: string; overlap_seconds?: number };
      answer: Webhook;
    };
    '/v1/webhooks/{webhookId}/deliveries/{id}/retry': {
      input: { webhookId: string; id: string };
      answer: WebhookLog;
    };
    '/v1/webhooks/{webhookId}/recover': {
      input: { webhookId: string } & { since: string; until?: string };
      answer: Replay;
    };
    '/v1/webhooks/{webhookId}/replays': {
      input: { webhookId: string } & { since: string; until?: string; include_delivered?: boolean };
      answer: Replay;
    };
    '/v1/webhooks/{webhookId}/replays/{id}/cancel': {
      input: { webhookId: string; id: string };
      answer: Replay;
    };
    '/v1/webhooks/{webhookId}/test': {
      input: { webhookId: string } & { type?: string; data?: unknown };
      answer: WebhookTest;
    };
  };
  get: {
    '/api/v1/projects/{projectId}/status': { input: { projectId: string }; answer: ProjectStatus };
    '/auth/device/{code}': { input: { code: string }; answer: DeviceRequest };
    '/auth/device/{code}/poll': { input: { code: string }; answer: DevicePoll };
    '/auth/saml/{orgSlug}/start': { input: { orgSlug: string }; answer: unknown };
    '/auth/session': { input: object; answer: Session };
    '/auth/sessions': {
      input: { limit?: number; cursor?: string; skip_total?: boolean };
      answer: ListedSessionPage;
    };
    '/capsules': {
      input: { limit?: number; cursor?: string; skip_total?: boolean; status?: CapsuleStatus };
      answer: CapsulePage;
    };
    '/capsules/active': { input: object; answer: ActiveCapsule };
    '/capsules/{id}': { input: { id: string }; answer: Capsule };
    '/capsules/{id}/materialize': { input: { id: string }; answer: MaterializedCapsule };
    '/chat-history': {
      input: { limit?: number; cursor?: string; skip_total?: boolean };
      answer: ChatThreadSummaryPage;
    };
    '/chat-history/{id}': { input: { id: string }; answer: ChatThread };
    '/comments': {
      input: { limit?: number; cursor?: string; skip_total?: boolean; subject_id: string };
      answer: CommentPage;
    };
    '/comments/{id}': { input: { id: string }; answer: Comment };
    '/components/{id}/why': { input: { id: string; released_only?: boolean }; answer: ComponentRationale };
    '/conflicts': {
      input: {
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        status?: ConflictStatus;
        decision_id?: string;
      };
      answer: ConflictPage;
    };
    '/conflicts/{id}': { input: { id: string }; answer: Conflict };
    '/decisions': {
      input: {
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        status?: DecisionStatus;
        scope_key?: string;
        tags?: string[];
      };
      answer: DecisionPage;
    };
    '/decisions/accepted': {
      input: { limit?: number; cursor?: string; skip_total?: boolean; scope_key?: string; tags?: string[] };
      answer: DecisionPage;
    };
    '/decisions/{id}': { input: { id: string }; answer: Decision };
    '/decisions/{id}/scope': { input: { id: string }; answer: DecisionScope };
    '/decisions/{id}/versions': {
      input: { id: string; limit?: number; cursor?: string; skip_total?: boolean };
      answer: DecisionVersionPage;
    };
    '/graph/links': {
      input: { limit?: number; cursor?: string; skip_total?: boolean; node_id?: string; type?: LinkType };
      answer: LinkPage;
    };
    '/graph/nodes': {
      input: { limit?: number; cursor?: string; skip_total?: boolean; type?: SubjectKind; ids?: string[] };
      answer: GraphNodePage;
    };
    '/graph/nodes/{id}/neighborhood': {
      input: { id: string; depth?: number; limit?: number };
      answer: Neighborhood;
    };
    '/graph/stats': { input: object; answer: GraphStats };
    '/imports': {
      input: {
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        kind?: ImportKind;
        status?: ImportStatus;
      };
      answer: ImportPage;
    };
    '/imports/{id}': { input: { id: string }; answer: Import };
    '/invitations/accept': { input: { token: string }; answer: InvitationPreview };
    '/me': { input: object; answer: Me };
    '/memories': {
      input: { limit?: number; cursor?: string; skip_total?: boolean; decision_id?: string; tags?: string[] };
      answer: MemoryPage;
    };
    '/memories/{id}': { input: { id: string }; answer: Memory };
    '/memories/{id}/revisions': {
      input: { id: string; limit?: number; cursor?: string; skip_total?: boolean };
      answer: MemoryRevisionPage;
    };
    '/notifications': {
      input: {
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        unread?: boolean;
        type?: NotificationType;
      };
      answer: NotificationPage;
    };
    '/notifications/defaults': { input: object; answer: NotificationPreferences };
    '/notifications/preferences': { input: object; answer: NotificationPreferences };
    '/organizations': { input: object; answer: OrganizationName[] };
    '/organizations/{orgId}': { input: { orgId: string; id?: string; slug?: string }; answer: Organization };
    '/organizations/{orgId}/access/holders': {
      input: {
        orgId: string;
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        permission: Permission;
        library_id?: string;
        at?: string;
      };
      answer: PermissionHolderPage;
    };
    '/organizations/{orgId}/api-keys': {
      input: { orgId: string; limit?: number; cursor?: string; skip_total?: boolean; user_id?: string };
      answer: ApiKeyPage;
    };
    '/organizations/{orgId}/audit': {
      input: {
        orgId: string;
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        actor_id?: string;
        subject_id?: string;
        subject_kind?: string;
        library_id?: string;
        from?: string;
        to?: string;
      };
      answer: AuditEntryPage;
    };
    '/organizations/{orgId}/billing': { input: { orgId: string }; answer: Billing };
    '/organizations/{orgId}/invitations': {
      input: {
        orgId: string;
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        status?: InvitationStatus;
      };
      answer: InvitationPage;
    };
    '/organizations/{orgId}/libraries': { input: { orgId: string }; answer: LibraryPage };
    '/organizations/{orgId}/libraries/{libraryId}': {
      input: { orgId: string; libraryId: string };
      answer: Library;
    };
    '/organizations/{orgId}/members': {
      input: { orgId: string; limit?: number; cursor?: string; skip_total?: boolean; search?: string };
      answer: MemberPage;
    };
    '/organizations/{orgId}/members/{userId}': { input: { orgId: string; userId: string }; answer: Member };
    '/organizations/{orgId}/role-templates': {
      input: { orgId: string };
      answer: { templates: RoleTemplate[] };
    };
    '/organizations/{orgId}/roles': {
      input: { orgId: string; limit?: number; cursor?: string; skip_total?: boolean; ids?: string[] };
      answer: RolePage;
    };
    '/organizations/{orgId}/roles/{id}': { input: { orgId: string; id: string }; answer: Role };
    '/organizations/{orgId}/roles/{roleId}/holder-count': {
      input: { orgId: string; roleId: string };
      answer: { count: number };
    };
    '/organizations/{orgId}/saml': { input: { orgId: string }; answer: SamlSettings };
    '/permissions': { input: object; answer: { permissions: PermissionEntry[] } };
    '/projects': { input: object; answer: Library[] };
    '/shared/{token}': { input: { token: string }; answer: SharedCapsule };
    '/shares': {
      input: { limit?: number; cursor?: string; skip_total?: boolean; capsule_id?: string };
      answer: SharePage;
    };
    '/tags': {
      input: { limit?: number; cursor?: string; skip_total?: boolean; search?: string; subject_id?: string };
      answer: LabelPage;
    };
    '/tags/{id}': { input: { id: string }; answer: Label };
    '/tags/{id}/subjects': {
      input: { id: string; limit?: number; cursor?: string; skip_total?: boolean; kind?: SubjectKind };
      answer: LabelledSubjectPage;
    };
    '/tasks': {
      input: {
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        status?: TaskStatusSpelling;
        priority?: TaskPrioritySpelling;
        owner_id?: string;
        decision_id?: string;
      };
      answer: TaskPage;
    };
    '/tasks/{id}': { input: { id: string }; answer: Task };
    '/v1/changes/{id}': { input: { id: string }; answer: ChangeReport };
    '/v1/dead-letters': {
      input: { limit?: number; cursor?: string; skip_total?: boolean };
      answer: DeadLetterPage;
    };
    '/v1/event-types': {
      input: { limit?: number; cursor?: string; skip_total?: boolean };
      answer: EventTypeInfoPage;
    };
    '/v1/event-types/{name}': { input: { name: string }; answer: EventTypeInfo };
    '/v1/events': {
      input: {
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        type?: string;
        subject_id?: string;
        request_id?: string;
        outcome?: EventOutcome;
      };
      answer: PublishedEventPage;
    };
    '/v1/webhooks': { input: { limit?: number; cursor?: string; skip_total?: boolean }; answer: WebhookPage };
    '/v1/webhooks/stats': {
      input: { webhook_id?: string; interval?: StatsInterval; count?: number };
      answer: DeliveryStats;
    };
    '/v1/webhooks/{id}': { input: { id: string }; answer: Webhook };
    '/v1/webhooks/{webhookId}/deliveries': {
      input: {
        webhookId: string;
        limit?: number;
        cursor?: string;
        skip_total?: boolean;
        status?: DeliveryStatus;
        event?: string;
        oldest_first?: boolean;
      };
      answer: WebhookLogPage;
    };
    '/v1/webhooks/{webhookId}/deliveries/{id}': {
      input: { webhookId: string; id: string };
      answer: WebhookLog;
    };
    '/v1/webhooks/{webhookId}/messages': {
      input: { webhookId: string; cursor?: string; limit?: number; wait?: number };
      answer: PulledMessages;
    };
    '/v1/webhooks/{webhookId}/replays': {
      input: { webhookId: string; limit?: number; cursor?: string; skip_total?: boolean };
      answer: ReplayPage;
    };
    '/v1/webhooks/{webhookId}/replays/{id}': { input: { webhookId: string; id: string }; answer: Replay };
    '/v1/webhooks/{webhookId}/stats': {
      input: { webhookId: string; interval?: StatsInterval; count?: number };
      answer: DeliveryStats;
    };
  };
  upload: {
    '/auth/saml/{organizationId}/acs': { input: { organizationId: string }; answer: unknown };
    '/components/{id}/files': {
      input: { id: string; name: string; expected_version?: number };
      answer: ComponentFile;
    };
    '/imports/adr': { input: { source?: string; dry_run?: boolean; encoding?: string }; answer: Import };
    '/imports/bom': {
      input: {
        name?: string;
        assembly_id?: string;
        dry_run?: boolean;
        mapping?: string;
        encoding?: string;
        decimal?: DecimalMark;
        sheet?: string;
        move_in?: boolean;
      };
      answer: Import;
    };
  };
  download: {
    '/auth/saml/{organizationId}/metadata': { input: { organizationId: string }; answer: unknown };
    '/capsules/{id}/export': { input: { id: string; format?: CapsuleFormat }; answer: unknown };
    '/components/{id}/bom.csv': {
      input: { id: string; revision?: string; version?: number; depth?: number };
      answer: unknown;
    };
    '/components/{id}/releases/{revision}/package.zip': {
      input: { id: string; revision: string; version?: number };
      answer: unknown;
    };
    '/files/{id}': { input: { id: string }; answer: unknown };
    '/organizations/{orgId}/audit.csv': {
      input: {
        orgId: string;
        actor_id?: string;
        subject_id?: string;
        subject_kind?: string;
        library_id?: string;
        from?: string;
        to?: string;
      };
      answer: unknown;
    };
    '/shared/{token}/export': { input: { token: string; format?: CapsuleFormat }; answer: unknown };
  };
  delete: {
    '/auth/sessions/{id}': { input: { id: string }; answer: unknown };
    '/capsules/{id}': { input: { id: string }; answer: unknown };
    '/chat-history/{id}': { input: { id: string }; answer: ChatThreadSummary };
    '/comments/{id}': { input: { id: string; reason?: string }; answer: unknown };
    '/components/{id}/files/{fileId}': {
      input: { id: string; fileId: string; expected_version?: number };
      answer: Component;
    };
    '/decisions/{id}': { input: { id: string }; answer: unknown };
    '/graph/links/{id}': { input: { id: string }; answer: unknown };
    '/memories/{id}': { input: { id: string }; answer: Memory };
    '/organizations/{orgId}/api-keys/{id}': { input: { orgId: string; id: string }; answer: unknown };
    '/organizations/{orgId}/invitations/{id}': { input: { orgId: string; id: string }; answer: unknown };
    '/organizations/{orgId}/libraries/{libraryId}': {
      input: { orgId: string; libraryId: string };
      answer: unknown;
    };
    '/organizations/{orgId}/members/{userId}': { input: { orgId: string; userId: string }; answer: unknown };
    '/organizations/{orgId}/members/{userId}/libraries/{libraryId}': {
      input: { orgId: string; userId: string; libraryId: string };
      answer: unknown;
    };
    '/organizations/{orgId}/roles/{id}': {
      input: { orgId: string; id: string; organization_id?: string; reassign_to?: string };
      answer: unknown;
    };
    '/organizations/{orgId}/saml': { input: { orgId: string }; answer: unknown };
    '/shares/{id}': { input: { id: string }; answer: Share };
    '/tags/{id}': { input: { id: string }; answer: unknown };
    '/tasks/{id}': { input: { id: string }; answer: Task };
    '/v1/dead-letters/{id}': { input: { id: string }; answer: unknown };
    '/v1/event-types/{name}': { input: { name: string }; answer: unknown };
    '/v1/webhooks/{id}': { input: { id: string }; answer: unknown };
  };
  patch: {
    '/capsules/{id}': {
      input: { id: string } & {
        name?: string;
        description?: string;
        decision_ids?: string[];
        memory_ids?: string[];
      };
      answer: Capsule;
    };
    '/comments/{id}': { input: { id: string } & { body: string }; answer: Comment };
    '/decisions/{id}': {
      input: { id: string } & {
        statement?: string;
        rationale?: string;
        scope_key?: string | null;
        tags?: string[];
        supersedes_ids?: string[];
        version?: number;
      };
      answer: Decision;
    };
    '/decisions/{id}/scope': {
      input: { id: string } & {
        component_ids?: string[];
        category_ids?: string[];
        label_ids?: string[];
        note?: string;
        version?: number;
      };
      answer: DecisionScope;
    };
    '/graph/links/{id}': { input: { id: string } & { type: DrawnLinkType }; answer: Link };
    '/memories/{id}': {
      input: { id: string } & { content?: string; tags?: string[]; related_decision_ids?: string[] };
      answer: Memory;
    };
    '/notifications/defaults': {
      input: { review_requested?: boolean; conflict_detected?: boolean; webhook_disabled?: boolean };
      answer: NotificationPreferences;
    };
    '/notifications/preferences': {
      input: {
        review_requested?: boolean | null;
        conflict_detected?: boolean | null;
        webhook_disabled?: boolean | null;
      };
      answer: NotificationPreferences;
    };
    '/organizations/{orgId}': {
      input: { orgId: string } & { name?: string; slug?: string };
      answer: Organization;
    };
    '/organizations/{orgId}/billing': {
      input: { orgId: string } & { contact_email?: string | null; seat_cap?: number | null };
      answer: Billing;
    };
    '/organizations/{orgId}/libraries/{libraryId}': {
      input: { orgId: string; libraryId: string } & { name?: string; slug?: string };
      answer: Library;
    };
    '/organizations/{orgId}/members/{userId}': {
      input: { orgId: string; userId: string } & { role_id?: string | null; expires_at?: string };
      answer: Member;
    };
    '/organizations/{orgId}/roles/{id}': {
      input: { orgId: string; id: string } & {
        description?: string;
        permissions?: Permission[];
        permission_ids?: string[];
        base_role_id?: string | null;
        is_admin?: boolean;
        view?: View | null;
        organization_id?: string;
        name?: string;
      };
      answer: Role;
    };
    '/tags/{id}': {
      input: { id: string } & { name?: string; color?: string | null; description?: string | null };
      answer: Label;
    };
    '/v1/event-types/{name}': {
      input: { name: string } & {
        description?: string;
        schema?: unknown;
        example?: unknown;
        supersedes?: string[];
      };
      answer: EventTypeInfo;
    };
    '/v1/webhooks/{id}': {
      input: { id: string } & {
        name?: string;
        url?: string;
        description?: string | null;
        signing_secret?: string | null;
        timeout_seconds?: number;
        max_retries?: number;
        is_enabled?: boolean;
        headers?: HttpHeaderInput[];
        filter?: WebhookFilterInput | null;
        rate_limit?: number | null;
        max_concurrency?: number | null;
        auto_disable?: boolean;
        events?: string[] | null;
        take_over?: boolean;
      };
      answer: Webhook;
    };
  };
  put: {
    '/chat-history/{id}': {
      input: { id: string } & { topic?: string; messages?: ChatMessageInput[] };
      answer: ChatThread;
    };
    '/organizations/{orgId}/members/{userId}/libraries/{libraryId}': {
      input: { orgId: string; userId: string; libraryId: string } & { role_id: string; expires_at?: string };
      answer: Member;
    };
    '/organizations/{orgId}/saml': {
      input: { orgId: string } & { entity_id: string; sso_url: string; certificate: string };
      answer: SamlSettings;
    };
    '/tasks/{id}': {
      input: { id: string } & {
        description?: string;
        status?: TaskStatusSpelling;
        priority?: TaskPrioritySpelling;
        tags?: string[];
        related_decision_ids?: string[];
        related_memory_ids?: string[];
        owner_id?: string | null;
        title?: string;
      };
      answer: Task;
    };
  };
}

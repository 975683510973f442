import type { DecisionStatus } from '@countersign/contracts';

/** Lower case and without accents, as the words below are written. Scripts other than Latin keep their marks. */
export const folded = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize('NFC');

/** A pattern for "superseded" in its usual misspellings, without the ending. */
export const SUPERSEDE = 'super[sc]ee?d';

/** The words for "no longer holds" that can name a successor. */
export const REPLACED = `${SUPERSEDE}ed|replaced|deprecated|obsoleted?|reverted|reversed|revoked|overridden|overruled|ersetzt|abgelost|uberholt|remplacee?|(?:reemplaza|sustitui|substitui|supera)d[oa]|sostituit[oa]|vervangen|заменен[оа]?`;
export const BY = 'by|with|in favou?r of|durch|von|par|por|pel[oa]|da|door';
export const REPLACES = `${SUPERSEDE}es?|replaces|deprecates|obsoletes|reverts|reverses|overrides|ersetzt|remplace|reemplaza|sustituye|substitui|sostituisce|vervangt|заменяет`;

/** English first, then German, French, Spanish and Portuguese, Italian, Dutch, Russian, Japanese, Chinese and Korean. */
export const STATUS_WORDS: [DecisionStatus, string][] = [
  [
    'DEPRECATED',
    `${REPLACED}|depreciated|retired|outdated|archived|rescinded|repealed|sunset|inactive|no longer \\p{L}+|veraltet|deprecie+|(?:deprecad|depreciad|descontinuad|obsolet|deprecat)[oa]|verouderd|устарел[оа]?|廃止|非推奨|置換|置き換え|已?[废廢][弃棄]|已?被?取代|폐기|대체`,
  ],
  [
    'REJECTED',
    'rejected|declined|denied|refused|withdrawn|abandoned|cancell?ed|dropped|discarded|not (?:accepted|approved|adopted)|abgelehnt|verworfen|rejetee?|refusee?|(?:rechaza|rejeita|descarta)d[oa]|rifiutat[oa]|afgewezen|отклонен[оа]?|却下|不採用|已?拒[绝絕]|거부|기각',
  ],
  [
    'PENDING',
    'proposed|proposal|pending|submitted|open|rfc|review|reviewing|discussion|discussing|not yet (?:accepted|approved|decided)|(?:in|under|needs|awaiting|(?:ready |up )?for) (?:review|discussion|approval|consideration|evaluation)|vorgeschlagen|vorschlag|offen|proposee?|en discussion|propuest[oa]|propost[oa]|pendi?ente|en revision|voorgesteld|предложен[оа]?|提案|承認待ち|検討中|提议|제안',
  ],
  [
    'ACCEPTED',
    'accepted|approved|adopted|agreed|decided|implemented|implementable|implementing|active|final|finali[sz]ed|done|ratified|amended|enacted|completed?|in (?:effect|force)|akzeptiert|angenommen|beschlossen|entschieden|genehmigt|umgesetzt|acceptee?|adoptee?|approuvee?|validee?|(?:acepta|aproba|aprova|adopta|adota|implementa)d[oa]|aceit[oae]|vigente|a(?:ccett|pprov)at[oa]|geaccepteerd|aanvaard|принят[оа]?|承認|採用|採択|受理|已?接受|已?采纳|已?批准|승인|채택',
  ],
  [
    'DRAFT',
    'draft|drafted|drafting|wip|(?:work )?in progress|entwurf|brouillon|borrador|rascunho|bozza|черновик|下書き|ドラフト|草案|草稿|초안',
  ],
];

/** Words that teams use in more than one sense, each with its likeliest. */
export const VAGUE_STATUS_WORDS: [DecisionStatus, string][] = [
  [
    'ACCEPTED',
    'resolved|current|published|confirmed|merged|stable|valid|provisional|experimental|trial(?:l?ing)?|updated|revised|extended',
  ],
  ['PENDING', 'deferred|postponed|candidate|reviewed|new|tbd|undecided'],
];

export type FieldKind =
  | 'title'
  | 'number'
  | 'status'
  | 'acceptanceDate'
  | 'date'
  | 'creationDate'
  | 'revisionDate'
  | 'tags'
  | 'supersedes'
  | 'supersededBy';

export const isDate = (kind: FieldKind | undefined): boolean => kind === 'date' || !!kind?.endsWith('Date');

const DATE = '(?:date|datum|fecha|data)(?:of|de|da)?';
const dateOf = (events: string): string =>
  `(?:${DATE}(?:${events})|(?:${events})(?:s?${DATE}|on|at|am|le|el|em)?)`;

/** Names are compared without case, accents, spaces and punctuation. */
const FIELD_NAMES: [FieldKind, string][] = [
  ['title', 'title|titel|titre|titulo|タイトル'],
  ['number', '(?:adr|decision|record)?(?:number|no|nr|id)|adr|numero|nummer'],
  [
    'status',
    '(?:adr|decision|current)?(?:status|state)|statut|etat|estado|estatus|situacao|stato|zustand|статус|ステータス|状態|状态|狀態|상태',
  ],
  [
    'acceptanceDate',
    `${dateOf('accepted|acceptance|approved|approval|decided|adopted|ratified|effective|akzeptiert|beschlossen')}|${DATE}(?:decision|decisao)|(?:decision|entscheidungs)${DATE}|決定日|承認日`,
  ],
  ['date', `${DATE}|revdate|дата|日付|日期|날짜`],
  [
    'creationDate',
    `${dateOf('created|creation|started|proposed|documented|written|drafted|submitted|published|erstellt')}|作成日`,
  ],
  ['revisionDate', `${dateOf('(?:last)?(?:updated?|modified|revised|edited|changed|amended)')}|更新日`],
  ['tags', 'tags?|labels|keywords|etiquetas|schlagworte'],
  ['supersededBy', `(?:${REPLACED})(?:${BY})|successor`],
  ['supersedes', `${REPLACES}|predecessor`],
];
const FIELD_PATTERNS = FIELD_NAMES.map(([kind, names]) => [kind, new RegExp(`^(?:${names})$`, 'u')] as const);

/** What a field's name says that it holds. A name may be given in two languages, as in "Statut / Status". */
export function kindOf(name: string): FieldKind | undefined {
  const keys = [name, ...name.split(/[/(（]/)].map((part) => folded(part).replace(/[^\p{L}]/gu, ''));
  return FIELD_PATTERNS.find(([, pattern]) => keys.some((key) => pattern.test(key)))?.[0];
}

/** The headings that make a file a record. */
export const RECORD_SECTION =
  /context|kontext|decision\b(?! (log|records?))|decisao|decisione|entscheidung\b|besluit|consequen|решение|背景|決定|决策|결정/;

export const TEMPLATE_WORD =
  'template|vorlage|plantilla|modele|modelo|modello|sjabloon|шаблон|テンプレート|模板';

/** A pattern for each month's names, January first. */
export const MONTHS = [
  'jan(?:uary?|vier|eiro|uari)?|ene(?:ro)?|gennaio',
  'feb(?:ruary?|rero|braio|ruari)?|fev(?:rier|ereiro)?',
  'mar(?:ch|zo?|s|co)?|maart',
  'apr(?:ile?)?|a[vb]r(?:il)?',
  'ma[yi]o?|maggio|mei',
  'jun(?:e|io?|ho)?|juin|giugno',
  'jul(?:y|io?|ho)?|juillet|luglio',
  'aug(?:ust(?:us)?)?|aout|ago(?:sto)?',
  'sept?(?:ember|i?embre)?|sett?embr[oe]',
  'o[ck]t(?:ober|[ou]bre)?|outubro|ottobre',
  'nov(?:ember|i?embr[eo])?',
  'de[cz](?:ember|embr[eo])?|dic(?:i?embre)?',
];

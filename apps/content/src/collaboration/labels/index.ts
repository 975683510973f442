export { labelKey } from './label';
export { hasAnyLabel, hasAnyTag, tagsColumn } from './tag-queries';
export { setTags, type Tagged } from './tagging';

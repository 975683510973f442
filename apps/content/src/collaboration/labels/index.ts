export { labelKey } from './label';
export { hasAnyLabel, hasAnyTag, tagsColumn, tagsOf } from './tag-queries';
export { setTags, type Tagged } from './tagging';

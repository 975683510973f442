import { useParams } from 'react-router';

/** The id in the address, safe to put in an API path. */
export const useRecordId = (): string => encodeURIComponent(useParams().id ?? '');

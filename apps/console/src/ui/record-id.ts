import { useParams } from 'react-router';

/** The id in the address. */
export const useRecordId = (): string => useParams().id ?? '';

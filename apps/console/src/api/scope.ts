import { createContext, use } from 'react';
import { Api } from './client';

/** The API for the library that the address names. Elsewhere, it is for the whole organization. */
export const ApiScope = createContext(new Api());

export const useApi = (): Api => use(ApiScope);

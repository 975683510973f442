export * from './files';
export * from './transfers';

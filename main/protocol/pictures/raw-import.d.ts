/** Vite gives such a file's text instead of running it. */
declare module '*.js?raw' {
  const source: string;
  export default source;
}

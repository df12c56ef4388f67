declare module "fengari/src/*" {
  const exported: unknown;
  export default exported;
}

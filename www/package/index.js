export * from "./ensemblenet.js";
// Two commands have names that JavaScript reserves, so each is exported under another as well.
export { default, exportAs as export, nullModel as null } from "./ensemblenet.js";

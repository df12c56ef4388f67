/** The same path leads there from the sources, from the build and from a bundle. */
export const PAGE_FOLDER: URL = new URL("../dist/page/", import.meta.url);

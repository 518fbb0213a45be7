import { posix } from "node:path";

const CODE_OR_LINK = /```[^]*?```|`[^`\n]*`|!?\[([^\]]*)\]\((?!\w+:|#)([^)#]+)(#[^)]*)?\)/g;

/** The files that a page links to. All paths are from the top of the repository. */
export function linkedFiles(text, page) {
  return [...text.matchAll(CODE_OR_LINK)].flatMap(([, , link]) =>
    link ? posix.join(posix.dirname(page), link) : [],
  );
}

/**
 * A page as it reads in a tarball. `places` maps the paths of the files that travel with it, and
 * its own, to their paths there. A link to any other file becomes words that say where that is.
 */
export function relink(text, page, places) {
  return text.replace(CODE_OR_LINK, (whole, words, link, anchor = "") => {
    if (!link) return whole;
    const target = posix.join(posix.dirname(page), link);
    if (!places.has(target)) return `${words} (\`${target}\` in the repository)`;
    const path = posix.relative(posix.dirname(places.get(page)), places.get(target));
    return `${whole.slice(0, whole.lastIndexOf("]("))}](${path}${anchor})`;
  });
}

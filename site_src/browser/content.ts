// Turning pmcore's HTML into nodes.
import { root } from "./assets";
import { all } from "./dom";

/** The nodes for some HTML, with its addresses resolved. */
export function nodesOf(html: string): DocumentFragment {
  const template = document.createElement("template");
  template.innerHTML = html;
  const here = location.href.replace(/[?#].*/, "").replace(/(\.html)?$/, ".html");
  for (const link of all(template.content, 'a[href^="@/"]')) {
    const address = root + link.getAttribute("href")?.slice(2);
    link.setAttribute("href", address.startsWith(`${here}#`) ? address.slice(here.length) : address);
  }
  return template.content;
}
